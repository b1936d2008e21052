@import dev.recut.ledger.entry.Claim
@import dev.recut.model.Moment
@import dev.recut.ops.readmodel.Cutters
@import dev.recut.ops.readmodel.ReportedCut
@import dev.recut.ops.report.JobCard
@import dev.recut.ops.report.Templates
@import dev.recut.ops.web.console.page.MaterialView
@import dev.recut.ops.web.console.page.PageRequest
@import dev.recut.ops.web.console.page.Query
@import java.time.Instant
@import java.time.ZoneId
@import java.util.List
@param PageRequest request
@param MaterialView material
@param List<ReportedCut> reports
@param Cutters cutters
@if(!material.isDefined())
  @template.console.part.undefined(request, material, "Cutter")
@elseif(!request.query().text("claim").isEmpty())
  @template.console.steps(request, material)
@else
  !{Query query = request.query(); String cutter = cutters.spelling(query.text("cutter")); ZoneId zone = material.rules().timeZone();}
  !{var jobs = query.paged("jobs", material.jobs(), 6);}
  @template.console.part.document(request = request, title = material.id() + " · Cutter", live = @`
    @template.console.part.materialHeading(material = material, tab = "Cutter", cutter = cutter)
    <div class="floor" id="floor">
      @if(request.caller().onlyCutter() == null)@template.console.part.who(cutters, cutter)@endif
      @template.console.part.ownClaims(material.claims(), cutters, cutter, request, false)
      @template.console.part.reported(material.id(), reports, query)
      <section class="panel" id="jobs">
        <header><h2>Next jobs</h2><span class="muted for-cutter">${cutter.isEmpty() ? "Give your name to claim one." : "Claim a job before you cut it."}</span></header>
        @if(jobs.total() == 0)<p class="empty">${material.whyNoJobs()}</p>@endif
        @for(JobCard card : jobs.items())
          !{Moment arrival = card.layout().stock().availableAt();}
          ${Templates.jobCard(card, false, @`
            @template.console.part.urgency(card)
            @template.console.part.place(card.job())
            @if(arrival != null && arrival.instant(zone).isAfter(Instant.now()))<span class="badge warn">Stock arrives ${arrival.day(zone).toString()}</span>@endif
          `, @`
            @if(!cutter.isEmpty())
              @template.console.form.claim(request.books(), material.id(), card, cutter)
            @endif
          `)}
        @endfor
        @template.console.part.pager(jobs)
      </section>
      @template.console.part.otherClaims(material.claims(), cutters, cutter, request)
    </div>
  `)
@endif
