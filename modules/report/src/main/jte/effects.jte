@import org.riskset.report.html.OutcomeChapter
@import org.riskset.report.html.ReportPage
@import org.riskset.report.prose.EffectSentences
@import org.riskset.report.view.DisplayTable
@param ReportPage page
<section id="effects">
  <h2>Effects</h2>
  <div class="jump">@template.outcomes(page = page, section = "effects")</div>
  @template.table(table = page.tables.main(), id = "effects-table")
  @template.table(table = page.tables.negativeControls(), id = "controls-table")
  @template.table(table = page.tables.models(), id = "models-table")
  <aside>
    <p>
      <b>What is Γ?</b> Matching balances only what was measured. Γ (gamma) is the size of a hidden bias: at Γ = 2, two
      matched units could differ twofold in their odds of exposure because of something unmeasured. The larger a finding's
      Γ, the stronger the bias it withstands. Γ does not say whether such a bias exists.
    </p>
    <p>
      <b>What is a stress test?</b> It supposes that one assumption fails, and gives the estimate that would then be right.
      <i>Caution</i> means that this estimate really differs from the headline, and by enough to matter. <i>Unclear</i>
      means that it is too imprecise to confirm a significant headline. Otherwise the headline <i>holds</i>.
    </p>
  </aside>
  @template.table(table = page.tables.means(), id = "means-table")
  @template.table(table = page.tables.placebo(), id = "placebo-table")
  @template.table(table = page.tables.drift(), id = "drift-table")
  @template.table(table = page.tables.instrumented(), id = "instrumented-table")
  <p>
    @if(!page.study.matchedElsewhere())
      In the plots over time, exposure starts at the dashed line. Each effect is measured from the mean before exposure,
      so the effects there average zero; what matters is whether they slope.
      @if(page.anyEffectHas("leads"))Leads are periods ahead of the window. They enter no estimate, and should lie near zero.@endif
      @if(page.anyEffectHas("verdict"))
        Among many periods, some interval will miss zero by chance, so judge the whole series by the paler band, which holds
        for all at once. The plot of means follows each set's change from its own start, so it does not jump when sets come and go.
      @endif
      @if(page.study.hasSeveralWindows()) A window whose plots would repeat the start of a longer one's has none of its own.@endif
    @endif
    The interval under hidden bias holds every effect that some bias of that size could make plausible. An arrow marks an
    end without a bound.
  </p>
  @for(OutcomeChapter outcome : page.outcomes)
    <h3 id="effects-${outcome.number}">${outcome.label}@if(outcome.isNegativeControl()) <small>a negative control</small>@endif@if(!outcome.condition.isEmpty()) <small>where ${outcome.condition}</small>@endif</h3>
    @for(OutcomeChapter.EffectPart part : outcome.parts)
      !{EffectSentences sentences = part.sentences();}
      <div class="panels finding">
        <div>
          @if(page.study.hasSeveralWindows())
            <span class="window">${sentences.answer().effect().text("window")}</span>
          @endif
          <span class="standing" data-standing="${sentences.answer().standing().name()}">${sentences.answer().standing().words}</span>
          <p><strong>${sentences.headline()}</strong>${sentences.evidence()} ${sentences.remarks()}</p>
          @template.cautions(cautions = sentences.cautions())
          @if(!sentences.notTested().isEmpty())
            <p class="aside">@for(String line : sentences.notTested())${line}<br>@endfor</p>
          @endif
        </div>
        @template.figures(figures = part.figures())
      </div>
    @endfor
    <div class="panels">
      @template.figures(figures = outcome.effectFigures)
      @for(DisplayTable table : outcome.biasTables)
        @template.table(table = table)
      @endfor
    </div>
  @endfor
</section>
