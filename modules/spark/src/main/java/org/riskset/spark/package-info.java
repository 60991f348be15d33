/** Runs a study on Apache Spark, from {@link org.riskset.spark.OnSpark} or through {@code spark-submit}. */
@NullMarked
package org.riskset.spark;

import org.jspecify.annotations.NullMarked;
