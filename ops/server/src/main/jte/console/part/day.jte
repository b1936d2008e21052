@import dev.recut.model.Decimals
@import dev.recut.model.Job
@import dev.recut.model.Machine
@import dev.recut.ops.readmodel.LateOnMachine
@import dev.recut.ops.readmodel.WorkList
@import dev.recut.ops.report.Notation
@import dev.recut.ops.web.console.form.FormState
@import dev.recut.ops.web.console.page.Books
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.WeekBoard
@import java.util.List
@param Books books
@param WorkList list
@param WorkList.Day day
!{boolean closed = day.capacity().signum() == 0; int most = 4; Machine machine = list.machine();}
!{var jobs = list.jobs().stream().filter(open -> open.work().day().equals(day.day())).toList();}
<td class="${closed ? "closed" : null}" data-key="${day.day().toString()}" data-machine="${machine.id()}" data-day="${day.day().toString()}">
  <p class="load">
    @if(closed)Closed${day.load().signum() == 0 ? "" : ", " + WeekBoard.minutes(day.load()) + " min booked"}@else<strong>${WeekBoard.minutes(day.load())}</strong> of ${WeekBoard.minutes(day.capacity())}@endif
  </p>
  @if(!closed)<progress max="${Decimals.text(day.capacity())}" value="${Decimals.text(day.load())}" aria-hidden="true"></progress>@endif
  @if(day.passed().signum() > 0)<p class="muted">${WeekBoard.minutes(day.passed())} min have passed</p>@endif
  @for(WorkList.OpenWork open : jobs.stream().limit(WeekBoard.JOBS_A_DAY).toList())
    !{Job job = open.cutting().job(); String hold = Notation.hold(job, books.isFrozen(open.material(), job));}
    <button class="chip${hold.isEmpty() ? "" : " held"}" data-key="${Links.encode(open.material())}/${job.id()}" data-open="${Books.pinDialog(open.material())}" data-drawn="${FormState.json(FormState.ofPin(job))}">
      <span><strong>${job.id()}</strong> <bdi>${open.material()}</bdi></span>
      <span class="muted">${WeekBoard.minutes(open.minutes())} min · <bdi>${Notation.some(List.copyOf(job.orders()))}</bdi></span>
      @if(!hold.isEmpty())<span class="${job.isWherePinned() ? null : "problem"}">${hold}</span>@endif
    </button>
  @endfor
  @if(jobs.size() > WeekBoard.JOBS_A_DAY)
    <p><a href="${Links.machine(machine.id())}?jobs=${list.jobs().indexOf(jobs.get(WeekBoard.JOBS_A_DAY)) / WeekBoard.JOBS_A_PAGE + 1}#jobs">and ${jobs.size() - WeekBoard.JOBS_A_DAY} more</a></p>
  @endif
  <ul class="plain problem">
    @for(LateOnMachine late : day.late().stream().limit(most).toList())
      <li><a href="${Links.order(late.material(), late.order())}"><bdi>${late.order()}</bdi></a> (<bdi>${late.material()}</bdi>) ${late.days()} d late</li>
    @endfor
    @if(day.late().size() > most)<li>and ${day.late().size() - most} more</li>@endif
  </ul>
  <form method="post" action="/console/overtime">
    @template.console.form.state(null, FormState.json(FormState.of(machine, day.day())))
    <input type="hidden" name="machine" value="${machine.id()}">
    <input type="hidden" name="day" value="${day.day().toString()}">
    <button class="quiet">+1 h</button>
    @if(!closed)<button class="quiet" formaction="/console/close-day" data-confirm="Close this day, and move its jobs?">Close day</button>@endif
    @if(machine.calendar().containsKey(day.day()))<button class="quiet" formaction="/console/usual-day">As usual</button>@endif
  </form>
</td>
