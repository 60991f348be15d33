@import java.util.List
@import org.riskset.report.prose.Caution
@param List<Caution> cautions
@for(Caution caution : cautions)
  <p class="caution"><b>${caution.heading()}</b> ${caution.text()}</p>
@endfor
