@import org.riskset.report.html.OutcomeChapter
@import org.riskset.report.html.ReportPage
@import org.riskset.report.view.GroupRows
@param ReportPage page
<section id="groups">
  <h2>Groups under hidden bias</h2>
  <div class="jump always">@template.outcomes(page = page, section = "groups")</div>
  @if(page.hasScan())
    <p>
      This is the method of Cohn, Song and Zubizarreta. It compares each group with the overall effect, and gives a Γ for the
      difference. It makes no allowance for the number of effects, so it can disagree with <a href="#whom">the scan</a>. Go by
      the scan for whether groups differ, and by this section for the hidden bias that a difference withstands.
    </p>
  @endif
  <p>
    A group is <b>confirmed</b> when its test finds a difference under every model that was run, and its Γ is the hidden
    bias that the difference withstands. One that is not confirmed may still differ. The test allows for the number of
    groups, but the intervals do not. ${GroupRows.ERROR_RATE} Imbalance is a group's largest standardised difference.
    @if(page.anyEffectHas("unequalWeights"))As weights differ within sets, each Γ is approximate.@endif
  </p>
  @if(page.anyEffectHas("discovery"))
    <p>
      A tree proposes groups from a random part of the sets. All its numbers come from the other sets, the testing sets,
      which had no part in choosing the rules. Each box lies within the one from which it hangs.
    </p>
  @endif
  @template.table(table = page.tables.explainedVariation(), id = "variation-table")
  @for(OutcomeChapter outcome : page.outcomes)
    <h3 id="groups-${outcome.number}">${outcome.label}</h3>
    @for(OutcomeChapter.EffectPart part : outcome.parts)
      <p>@if(page.study.hasSeveralWindows())<span class="window">${part.sentences().answer().effect().text("window")}:</span> @endif${String.join(" ", part.sentences().groups())}</p>
    @endfor
    @if(!outcome.forests.isEmpty())
      <div class="panels">@template.figures(figures = outcome.forests)</div>
      @template.table(table = outcome.namedGroups, id = "groups-table-" + outcome.number)
    @endif
    @if(!outcome.trees.isEmpty())
      <div class="panels">@template.figures(figures = outcome.trees)</div>
    @endif
  @endfor
</section>
