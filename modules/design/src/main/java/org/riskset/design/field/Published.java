package org.riskset.design.field;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Declares a field of {@code results.json}, under its Java name. {@code report.minCell} hides a field without it. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Published {
    MaskingClass value();

    /**
     * The batch in which its column joined the CSV table, or 0 for no column. Columns go by batch and then as declared,
     * so a new batch moves no released column. A nested field takes the latest batch on its path.
     */
    int csv() default 0;

    /** Its name in the outputs, if that is not its Java name. */
    String as() default "";

    /** The method that gives what is written, if its own accessor gives only a part. */
    String from() default "";

    /** Whether a null is left out of {@code results.json}. */
    boolean omitNull() default false;
}
