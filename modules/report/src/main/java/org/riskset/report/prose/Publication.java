package org.riskset.report.prose;

/** A work that the framework's own steps cite. A plugin brings its own citations. */
enum Publication {
    ADJUSTMENT(
            "Abadie and Imbens 2011",
            "Abadie A, Imbens GW (2011). Bias-corrected matching estimators for average treatment effects. Journal of Business & Economic Statistics 29(1):1–11."),
    DRIFT(
            "Rambachan and Roth 2023",
            "Rambachan A, Roth J (2023). A more credible approach to parallel trends. Review of Economic Studies 90(5):2555–2591."),
    DESIGN(
            "Cohn, Song and Zubizarreta 2023",
            "Cohn ER, Song Z, Zubizarreta JR (2023). Risk set matched difference-in-differences for the analysis of effect modification in an observational study on the impact of gun violence on health outcomes. arXiv:2305.04143."),
    VARIATION(
            "Ding, Feller and Miratrix 2019",
            "Ding P, Feller A, Miratrix L (2019). Decomposing treatment effect variation. Journal of the American Statistical Association 114(525):304–317."),
    HISTORIES(
            "Imai, Kim and Wang 2023",
            "Imai K, Kim IS, Wang EH (2023). Matching methods for causal inference with time-series cross-sectional data. American Journal of Political Science 67(3):587–605."),
    HOLM(
            "Holm 1979",
            "Holm S (1979). A simple sequentially rejective multiple test procedure. Scandinavian Journal of Statistics 6(2):65–70."),
    DISCOVERY(
            "Lee, Small and Dominici 2021",
            "Lee K, Small DS, Dominici F (2021). Discovering heterogeneous exposure effects using randomization inference in air pollution studies. Journal of the American Statistical Association."),
    RISK_SETS(
            "Li, Propert and Rosenbaum 2001",
            "Li YP, Propert KJ, Rosenbaum PR (2001). Balanced risk set matching. Journal of the American Statistical Association 96(455):870–882."),
    AMPLIFICATION(
            "Rosenbaum and Silber 2009",
            "Rosenbaum PR, Silber JH (2009). Amplification of sensitivity analysis in matched observational studies. Journal of the American Statistical Association 104(488):1398–1405.");

    final String citation;
    final String reference;

    Publication(String citation, String reference) {
        this.citation = citation;
        this.reference = reference;
    }
}
