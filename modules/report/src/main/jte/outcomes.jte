@import org.riskset.report.html.Chapter
@import org.riskset.report.html.Page
@param Page page
@param String section
@if(page.outcomes.size() > 1)
  <ul class="outcomes">
    @for(Chapter outcome : page.outcomes)
      <li><a href="#${section}-${outcome.number}">${outcome.label}</a></li>
    @endfor
  </ul>
@endif
