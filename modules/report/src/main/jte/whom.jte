@import org.riskset.report.html.OutcomeChapter
@import org.riskset.report.html.ReportPage
@param ReportPage page
<section id="whom">
  <h2>For whom the effect was larger</h2>
  <div class="jump">@template.outcomes(page = page, section = "whom")</div>
  <p>
    The scan compares each group that the study names, and each group that it can form from the discovery covariates, with
    the rest of the sets. The interval of a difference allows for that search, and its p-value also for the number of effects.
    P-values come from a limited number of shuffles, so even the plainest difference has one that is not tiny.
    A difference that is found gets stress tests and a verdict, as an effect does. Its size tends to be overstated, because it
    was picked for being large. It shows for whom the effect was larger, and not why.
  </p>
  @for(OutcomeChapter outcome : page.outcomes)
    <h3 id="whom-${outcome.number}">${outcome.label}@if(outcome.isNegativeControl()) <small>a negative control</small>@endif</h3>
    @for(String paragraph : outcome.forWhom)
      <p>${paragraph}</p>
    @endfor
    @if(!outcome.scanFigures.isEmpty())
      <div class="panels">@template.figures(figures = outcome.scanFigures)</div>
    @endif
    @template.table(table = outcome.differences, id = "differences-table-" + outcome.number)
  @endfor
</section>
