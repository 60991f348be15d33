@import org.riskset.report.html.OverviewRow
@import org.riskset.report.html.ReportPage
@import org.riskset.report.prose.Phrases
@import org.riskset.report.view.Answer
@param ReportPage page
<section id="findings">
  <h2>Findings</h2>
  <table id="overview" aria-label="Overview of the effects">
    <thead>
      <tr>
        <th scope="col">Outcome</th>
        @if(page.study.hasSeveralWindows())<th scope="col">Window</th>@endif
        <th scope="col" class="number">Estimate (${page.study.level()} confidence interval)</th>
        <td></td>
        <th scope="col" class="number">Γ</th>
        <th scope="col">Verdict</th>
      </tr>
    </thead>
    <tbody>
      @for(OverviewRow row : page.overview())
        !{Answer answer = row.answer();}
        @if(row.opensControls())
          <tr class="controls"><th colspan="${page.study.hasSeveralWindows() ? 6 : 5}">Negative controls, which should show no effect</th></tr>
        @endif
        <tr class="${row.opensOutcome() ? "opens" : null}" data-standing="${answer.standing().name()}">
          @if(row.opensOutcome())
            <th scope="rowgroup" rowspan="${page.outcomes.get(row.chapter() - 1).answers.size()}"><a href="#effects-${row.chapter()}">${page.study.label(answer.effect())}</a> <small>${page.study.unit(answer.effect())}</small></th>
          @endif
          @if(page.study.hasSeveralWindows())<td class="window">${answer.effect().text("window")}</td>@endif
          <td class="number estimate">
            <b>${answer.estimate()}</b>@if(answer.effect().has("estimate")) (${answer.interval()})@endif
            @if(!answer.percentChange().isEmpty())<small>${answer.percentChange()}</small>@endif
            @if(answer.effect().has("detectable"))<small>could have seen ${answer.digits().format(answer.effect(), "detectable")}</small>@endif
          </td>
          <td class="drawing">
            <svg aria-hidden="true">
              <line class="zero" x1="${row.zero()}" x2="${row.zero()}" y1="0" y2="100%"></line>
              @if(!row.estimate().isEmpty())
                <line class="${row.isUnbounded() ? "span unbounded" : "span"}" x1="${row.lower()}" x2="${row.upper()}" y1="50%" y2="50%"></line>
                <circle class="${answer.isFinding() ? "found" : null}" cx="${row.estimate()}" cy="50%" r="3.5"></circle>
              @endif
            </svg>
          </td>
          <td class="number gamma">${answer.isNegativeControl() ? "–" : answer.gamma()}</td>
          <td class="standing"><span>${answer.standing().words}</span></td>
        </tr>
      @endfor
    </tbody>
  </table>
  <p class="note">
    @if(page.study.matchedElsewhere())
      Each effect is how much higher the response was among the exposed than among their matched controls.
    @else
      Each effect is how much more the outcome changed among the exposed than among their matched controls.
      Exposure is in ${page.study.period()} 0.
      @for(String window : page.study.file().child("windows").keys())
        @if(page.study.hasSeveralWindows())The window <b>${window}</b>@else The study@endif compares ${Phrases.window(page.study, window)}.
      @endfor
    @endif
    Each outcome is drawn on its own scale, and the upright line is zero. Γ is the hidden bias that would overturn a
    result: near 1 it is fragile. @if(page.anyEffectHas("detectable"))“Could have seen” is the effect that the study had 80% power to detect.@endif
    <a href="#effects">Effects</a> has the evidence.
  </p>
  !{var summary = page.studySummary();}
  <h3>What was found</h3>
  @for(String paragraph : summary.found())
    <p>${paragraph}</p>
  @endfor
  <h3>What threatens it</h3>
  @template.cautions(cautions = summary.cautions())
  <p>
    ${String.join(" ", summary.threats())}
    @if(!page.failedChecks().isEmpty())
      The <a href="#checks">checks</a> also call for care over: ${page.failedChecks()}.
    @endif
  </p>
  @if(page.results.has("variants"))
    <p><a href="#variants">Variants.</a> ${page.variantSummary()}</p>
  @endif
  @if(!summary.forWhom().isEmpty())
    <h3>@if(page.hasScan())<a href="#whom">For whom</a>@else For whom@endif</h3>
    @for(String paragraph : summary.forWhom())
      <p class="whom">${paragraph}</p>
    @endfor
  @endif
</section>
