package org.riskset.spark;

import com.google.inject.Provider;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.Warehouse;
import org.riskset.pipeline.Riskset;
import org.riskset.study.Study;

/**
 * Riskset with Spark as its engine. Only exposed and matched units reach the driver. The executors make the study's
 * matcher from the plugins on their class path. The caller's views and settings are left as they are.
 */
public final class OnSpark {
    private OnSpark() {}

    /** Reads every table of a study from its path, as Parquet or plain CSV. */
    public static Riskset riskset(SparkSession spark) {
        return with(spark, null);
    }

    /** Takes the panel from a dataset. The study's {@code data.path} then only names it in messages and results. */
    public static Riskset riskset(Dataset<Row> panel) {
        return with(panel.sparkSession(), panel);
    }

    private static Riskset with(SparkSession spark, @Nullable Dataset<Row> panel) {
        return Riskset.create().withOverride(binder -> {
            Provider<Study> study = binder.getProvider(Study.class);
            Provider<Warehouse> warehouse = () -> new SparkWarehouse(spark, study.get(), panel);
            binder.bind(Warehouse.class).toProvider(warehouse);
        });
    }
}
