@import dev.recut.model.Decimals
@import dev.recut.model.LateOrder
@import dev.recut.ops.report.JobCard
@import dev.recut.ops.report.Notation
@import dev.recut.ops.report.VerifiedPlan
@import dev.recut.ops.report.WorkDay
@import gg.jte.Content
@param VerifiedPlan plan
@param Content material
!{var days = plan.days();}
@if(!plan.plan().late().isEmpty())
  <div class="shortfall late">
    <strong>Late</strong>
    <ul>
      @for(LateOrder late : plan.plan().late())
        <li><bdi>${Notation.name(plan.order(late.order()))}</bdi>: ${Notation.count(late.days(), "day")}</li>
      @endfor
    </ul>
  </div>
@endif
<table class="cuts days">
  <thead><tr><th>Day</th><th>Machine</th><th class="number">Jobs</th><th colspan="3">Load</th></tr></thead>
  <tbody>
    @for(WorkDay day : days)
      <tr>
        <td>${WorkDay.text(day.slot().day())}</td><td class="name"><bdi>${day.slot().machine()}</bdi></td><td class="number">${day.cards().size()}</td>
        <td><meter value="${Decimals.text(day.minutes())}" max="${Decimals.text(day.capacity())}"></meter></td>
        <td>${day.load()}</td><td class="late">${day.late() ? "late pieces" : ""}</td>
      </tr>
    @endfor
  </tbody>
</table>
@template.report.legend()
@for(WorkDay day : days)
  <div class="day">
    <h2>${WorkDay.text(day.slot().day())} · <bdi>${day.slot().machine()}</bdi> <small>${day.load()}</small></h2>
    @for(JobCard card : day.cards())
      @template.report.jobCard(card = card, badge = @`${material}<span>${WorkDay.text(day.slot().day())}, <bdi>${day.slot().machine()}</bdi></span>`)
    @endfor
  </div>
@endfor
