@import dev.recut.ledger.entry.DetailedJob
@import dev.recut.model.Job
@import dev.recut.ops.report.JobCard
@import dev.recut.ops.web.console.form.FormState
@import dev.recut.ops.web.console.page.Books
@param Books books
@param String material
@param JobCard card
@param String cutter
!{Job job = card.job();}
<form class="work" method="post" action="/console/claim">
  @template.console.form.state(material, FormState.json(FormState.of(job)))
  <input type="hidden" name="job" value="${job.id()}">
  <input type="hidden" name="cutter" value="${cutter}">
  @template.console.form.otherLot(books, material, new DetailedJob(card.rules(), card.layout().stock(), job.orders().stream().map(card.orders()).toList(), job), false)
  @template.console.form.repeats("Repeats", job.repeat(), true)
  <button class="primary">Claim</button>
</form>
