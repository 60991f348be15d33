@import org.riskset.report.html.ReportPage
@param ReportPage page
<section id="design">
  <h2>Design</h2>
  <p>A matched set is one exposed unit and its controls. ${page.summary()}</p>
  <div class="panels flowing">
    @template.figures(figures = page.designFigures)
    @template.figures(figures = page.balanceFigures)
  </div>
  @template.table(table = page.tableOne, id = "table-one")
  @template.table(table = page.balance, id = "balance-table")
  @template.table(table = page.unmatched, id = "unmatched-table")
  @template.table(table = page.data.rows(), id = "rows-table")
</section>
