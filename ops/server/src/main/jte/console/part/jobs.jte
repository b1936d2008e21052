@import dev.recut.ops.readmodel.RevisionSummary
@import dev.recut.ops.report.JobCard
@import dev.recut.ops.report.Templates
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.MaterialView
@import dev.recut.ops.web.console.page.Query
@import gg.jte.Content
@param MaterialView material
@param RevisionSummary marked
@param Query query
@param Content begin = null
@param boolean steers = false
!{var jobs = query.paged("jobs", material.jobs(), 20);}
<section class="panel" id="jobs">
  <header>
    <h2>Jobs</h2>@if(jobs.total() > 0)${Templates.legend()}@endif
    @if(steers && !material.snapshot.orders().isEmpty() && !material.snapshot.stock().isEmpty())<a class="button for-planner" href="${Links.editor(material.id(), "")}">New layout</a>@endif
  </header>
  @if(jobs.total() == 0)<p class="empty">${material.whyNoJobs()}</p>@endif
  ${begin}
  @for(JobCard card : jobs.items())
    ${Templates.jobCard(card, false, @`
      @template.console.part.urgency(card)
      @template.console.part.place(card.job())
      @if(marked != null && marked.added().contains(card.job().id()))
        <span class="badge good">New</span>
      @elseif(marked != null && marked.changed().stream().anyMatch(each -> each.job().equals(card.job().id())))
        <span class="badge warn">Changed</span>
      @endif
      <a class="details" href="${Links.job(material.id(), card.job().id())}" aria-label="Details of ${card.job().id()}">Details</a>
    `, @`@if(steers)@template.console.form.steer(material.id(), card.job())@endif`)}
  @endfor
  @template.console.part.pager(jobs)
</section>
