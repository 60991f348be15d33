@import org.riskset.report.html.OutcomeChapter
@import org.riskset.report.html.ReportPage
@param ReportPage page
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
  <link rel="icon" href="data:,">
  <title>${page.study.title()}</title>
  <style>$unsafe{page.style("report.css")}</style>
  <style id="overview-style">$unsafe{page.style("overview.css")}</style>
</head>
<body>
<nav aria-label="Contents">
  <ul>
    @if(!page.outcomes.isEmpty())
      <li><a href="#findings">Findings</a></li>
    @endif
    <li><a href="#checks">Checks</a></li>
    <li><a href="#design">Design</a></li>
    @if(!page.outcomes.isEmpty())
      <li><a href="#effects">Effects</a>@template.outcomes(page = page, section = "effects")</li>
    @endif
    @if(page.results.has("variants"))
      <li><a href="#variants">Variants</a></li>
    @endif
    @if(page.hasScan())
      <li><a href="#whom">For whom</a>@template.outcomes(page = page, section = "whom")</li>
    @endif
    @if(page.hasGroups())
      <li><a href="#groups">Groups</a></li>
    @endif
    @if(!page.warnings().isEmpty())
      <li><a href="#warnings">Warnings</a></li>
    @endif
    <li><a href="#methods">Methods</a></li>
  </ul>
</nav>
<main>
  <header>
    <h1>${page.study.title()}</h1>
    <p class="lead">
      @if(page.outcomes.isEmpty())
        The design alone: no effect was estimated.
      @elseif(page.study.matchedElsewhere())
        An analysis of sets matched elsewhere.
      @else
        Risk-set matched differences in differences.
      @endif
      ${page.summary()} ${page.followUp()}
    </p>
  </header>
  @if(!page.outcomes.isEmpty())
    @template.findings(page = page)
  @endif
  @template.checks(page = page)
  @template.design(page = page)
  @if(!page.outcomes.isEmpty())
    @template.effects(page = page)
  @endif
  @if(page.results.has("variants"))
    @template.variants(page = page)
  @endif
  @if(page.hasScan())
    @template.whom(page = page)
  @endif
  @if(page.hasGroups())
    @template.groups(page = page)
  @endif
  @if(!page.warnings().isEmpty())
    <section id="warnings">
      <h2>Warnings</h2>
      <dl>
        @for(var warning : page.warnings().entrySet())
          <dt><code>${warning.getKey()}</code></dt>
          @for(String message : warning.getValue())
            <dd>${message}</dd>
          @endfor
        @endfor
      </dl>
    </section>
  @endif
  @template.methods(page = page)
</main>
</body>
</html>
