@import org.riskset.report.html.ReportPage
@param ReportPage page
<section id="variants">
<h2>Variants</h2>
<p>Each variant is the whole analysis again, with a change. ${page.variantSummary()}</p>
@template.table(table = page.variants.table(), id = "variants-table")
<div class="panels">@template.figures(figures = page.variantFigures)</div>
</section>
