@import dev.recut.ops.readmodel.Cutters
@import dev.recut.ops.readmodel.LateOnMachine
@import dev.recut.ops.readmodel.WorkList
@import dev.recut.ops.report.JobCard
@import dev.recut.ops.report.Notation
@import dev.recut.ops.report.Templates
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.PageRequest
@import dev.recut.ops.web.console.page.WeekBoard
@param PageRequest request
@param WorkList list
@param Cutters cutters
<%-- Claims made here are in the machine's name, unless a cutter is chosen. --%>
!{String named = cutters.spelling(request.query().text("cutter")); String cutter = named.isEmpty() ? list.machine().id() : named;}
!{String id = list.machine().id(); var today = list.on(list.today());}
!{var jobs = request.query().paged("jobs", list.jobs(), WeekBoard.JOBS_A_PAGE);}
@template.console.part.document(request = request, title = id, live = @`
  <div class="floor" id="floor">
    <header class="heading" id="heading">
      <h1><bdi>${id}</bdi></h1>
      <span class="muted">${today.capacity().signum() == 0 ? "Closed today" : "Today " + WeekBoard.minutes(today.load()) + " of " + WeekBoard.minutes(today.capacity()) + " minutes"}</span>
      @if(!list.settled())<span class="badge warn">Planning</span>@endif
    </header>
    @template.console.part.untimed(list.machine())
    @if(request.caller().onlyCutter() == null)@template.console.part.who(cutters, cutter)@endif
    @if(!list.materials().isEmpty())
      <p class="muted" id="reports">Booked as cut, and Take back:
        @for(String material : list.materials())<a href="${Links.material(material)}/cutter?cutter=${Links.encode(cutter)}"><bdi>${material}</bdi></a> @endfor
      </p>
    @endif
    @template.console.part.ownClaims(list.claims(), cutters, cutter, request, true)
    <section class="panel" id="jobs">
      <header><h2>Work list</h2><span class="muted">Claim a job before you cut it.</span></header>
      @if(jobs.total() == 0)<p class="empty">${list.materials().isEmpty() ? "No material names this machine in its rules." : "There is nothing to cut."}</p>@endif
      !{String heading = "";}
      @for(WorkList.OpenWork open : jobs.items())
        !{String day = open.work().day().equals(list.today()) ? "Today" : WeekBoard.name(open.work().day()); String next = open.claimable() ? day : "Waiting for stock";}
        @if(!next.equals(heading))<h3 class="day" data-key="${next}">${next}</h3>@endif
        !{heading = next;}
        <div data-key="${Links.encode(open.material())}/${open.work().job()}">
          <p class="of-material"><a href="${Links.material(open.material())}"><bdi>${open.material()}</bdi></a>
            <span class="muted">${open.claimable() ? "" : day + " · "}${WeekBoard.minutes(open.minutes())} min</span></p>
          !{JobCard card = request.books().card(open.material(), open.cutting());}
          ${Templates.jobCard(card, false, @`
            @template.console.part.urgency(card)
            @if(!open.late().isEmpty())<span class="badge bad names">Late: <bdi>${Notation.some(open.late().stream().map(LateOnMachine::order).toList())}</bdi></span>@endif
            @if(!open.claimable())<span class="badge warn">Stock arrives ${open.cutting().stock().availableAt().day(open.cutting().rules().timeZone()).toString()}</span>@endif
          `, @`
            @if(open.claimable())@template.console.form.claim(request.books(), open.material(), card, cutter)@endif
            @template.console.form.steer(open.material(), card.job())
          `)}
        </div>
      @endfor
      @template.console.part.pager(jobs)
    </section>
    @template.console.part.otherClaims(list.claims(), cutters, cutter, request)
    @for(String material : list.materials())@template.console.form.pin(material, request.books().machines(material))@endfor
  </div>
`)
