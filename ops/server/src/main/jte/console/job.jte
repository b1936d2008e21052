@import dev.recut.ops.readmodel.JobStory
@import dev.recut.ops.report.Templates
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.MaterialView
@import dev.recut.ops.web.console.page.PageRequest
@param PageRequest request
@param JobStory job
!{var lots = MaterialView.lots(job);}
@template.console.part.document(request = request, title = job.id() + " · " + job.material(), live = @`
  <header class="heading" id="heading">
    <h1>Job ${job.id()}</h1>
    @template.console.part.badge(job.state())
    <span class="muted"><a href="${Links.material(job.material())}"><bdi>${job.material()}</bdi></a> · ${job.open()} open, ${job.claimed()} claimed, ${job.cut()} cut</span>
    <div class="actions">
      @if(job.open() + job.claimed() + job.cut() > 0)<a class="button" href="${Links.jobLabels(job.material(), job.id())}">Labels</a>@endif
      <a class="button" href="${Links.dxf(job.material(), job.id())}">DXF</a>
    </div>
  </header>
  <div class="columns" id="columns">
    <section class="panel" id="layout">
      <header><h2>Layout</h2>${Templates.legend()}</header>
      ${Templates.jobCard(job.open() > 0 ? request.books().card(job.material(), job.whole()) : MaterialView.card(job.whole()), false, @`@template.console.part.place(job.cutting().job())`, @`
        @if(job.open() > 0)@template.console.form.steer(job.material(), job.cutting().job())@endif
      `)}
      @if(!lots.isEmpty())<p id="lots">Lot: @for(String lot : lots)@template.console.part.lot(request.books(), job.material(), lot) @endfor</p>@endif
      @template.console.form.pin(job.material(), request.books().machines(job.material()))
    </section>
    <section class="panel" id="story">
      <header><h2>What happened</h2></header>
      <ol class="entries">
        @for(var step : MaterialView.newestFirst(job.steps()))
          <li data-key="${step.entry()}">
            <span class="muted">@template.console.part.time(step.at())</span><br>${step.text()}
            @if(!step.jobs().isEmpty())<br>See @template.console.part.jobLinks(job.material(), step.jobs())@endif
          </li>
        @endfor
      </ol>
    </section>
  </div>
`)
