@import dev.recut.ops.paper.PrintedList
@import dev.recut.ops.report.Notation
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.PageRequest
@import java.util.Comparator
@param PageRequest request
@param PrintedList list
!{long left = list.jobs().stream().filter(job -> job.state() != PrintedList.State.CUT).count();}
!{long wrong = list.jobs().stream().filter(job -> !job.state().holds()).count(); boolean begun = list.jobs().stream().anyMatch(job -> job.cut() + job.claimed() > 0);}
!{var jobs = request.query().paged("jobs", list.jobs().stream().sorted(Comparator.comparing(job -> job.state().holds())).toList(), 100);}
@template.console.part.document(request = request, title = "Cut list " + list.code(), live = @`
  <div class="floor" id="floor">
    <header class="heading" id="heading">
      <h1>Cut list: <a href="${Links.material(list.material())}"><bdi>${list.material()}</bdi></a></h1>
      <span class="muted">Revision ${list.revision()}, as of @template.console.part.time(list.planned())</span>
      <div class="actions"><a class="button" href="${Links.material(list.material())}/print">Print a new list</a></div>
    </header>
    <p class="notice ${list.holds() ? "good" : "bad"}" id="verdict">
      @if(!list.holds())
        This list no longer holds: ${wrong} of its ${Notation.count(list.jobs().size(), "job")} ${wrong == 1 ? "is" : "are"} not as printed.
      @elseif(left == 0)
        All of this list is cut.
      @else
        This list still holds.${begun ? " Cut only what is open below, or is your own claim." : ""}
      @endif
    </p>
    <section class="panel" id="jobs">
      @template.console.part.table(list = jobs, head = @`<th>Job</th><th>State</th><th class="number">Printed</th><th class="number">Open</th><th class="number">Claimed</th><th class="number">Cut</th>`, rows = @`
        @for(PrintedList.PrintedJob job : jobs.items())
          <tr data-key="${job.id()}">
            <th><a href="${Links.job(list.material(), job.id())}">${job.id()}</a></th>
            <td class="name">
              @template.console.part.badge(job.state().text()) @if(job.pinned())<span class="hold">Pinned</span>@endif
              <bdi>${String.join(" ", job.differences())}</bdi>
            </td>
            <td class="number">${job.repeat()}</td><td class="number">${job.open()}</td><td class="number">${job.claimed()}</td><td class="number">${job.cut()}</td>
          </tr>
        @endfor
      `)
    </section>
  </div>
`)
