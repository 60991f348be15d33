import org.jspecify.annotations.NullMarked;

/** The {@code riskset} command. */
@NullMarked
module org.riskset.cli {
    requires static org.jspecify;
    requires info.picocli;
    requires org.riskset.pipeline;
    requires org.riskset.simulation;

    opens org.riskset.cli to
            info.picocli;
}
