package org.riskset.spark;

import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;

/** One session in local mode, for all the tests of a JVM. Spark stops it at exit. */
final class LocalSpark {
    static final SparkSession SESSION = SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.sql.shuffle.partitions", 2)
            // These spare each of many tiny queries some work. SubmitIT runs with Spark's own settings.
            .config("spark.sql.adaptive.enabled", false)
            .config("spark.sql.codegen.cache.maxEntries", 5000)
            .config("spark.sql.ui.explainMode", "simple")
            .config("spark.buffer.pageSize", "256k")
            .config("spark.broadcast.blockSize", "64k")
            .config(
                    "spark.sql.warehouse.dir",
                    Path.of("target/spark-warehouse").toAbsolutePath().toString())
            .getOrCreate();

    private LocalSpark() {}
}
