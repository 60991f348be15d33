module org.example.alignedrank {
    requires org.riskset.spi;

    provides org.riskset.spi.Plugin with
            org.example.alignedrank.AlignedRankPlugin;
}
