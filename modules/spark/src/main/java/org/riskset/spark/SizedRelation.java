package org.riskset.spark;

import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.TableScan;
import org.apache.spark.sql.types.StructType;

/**
 * Stored rows that tell the planner their size. It would otherwise guess that from their lineage, and shuffle every claim to
 * join it to a few dates.
 */
final class SizedRelation extends BaseRelation implements TableScan {
    /** The rows lie in memory with no encoding, so this many of their bytes count as one of a file's. */
    private static final int BYTES_FOR_ONE = 16;

    private final Dataset<Row> stored;
    private final RDD<?> rows;
    private final long count;

    /** @param rows the dataset's rows in Spark's internal form, which this computes */
    SizedRelation(Dataset<Row> stored, RDD<?> rows) {
        this.stored = stored;
        this.rows = rows;
        count = rows.count();
    }

    @Override
    public SQLContext sqlContext() {
        return stored.sparkSession().sqlContext();
    }

    @Override
    public StructType schema() {
        return stored.schema();
    }

    @Override
    public long sizeInBytes() {
        return 1 + count * (Long.BYTES + schema().defaultSize()) / BYTES_FOR_ONE;
    }

    @Override
    public boolean needConversion() {
        return false;
    }

    @Override
    @SuppressWarnings("unchecked") // Without conversion, Spark takes these for its internal rows.
    public RDD<Row> buildScan() {
        return (RDD<Row>) rows;
    }
}
