@import dev.recut.ops.readmodel.LabelStatus
@import dev.recut.ops.report.EdgeBands
@import dev.recut.ops.report.Notation
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.PageRequest
@param PageRequest request
@param LabelStatus label
!{String material = label.material(); String job = label.code().jobId(); LabelStatus.State state = label.state();}
@template.console.part.document(request = request, title = label.code().text(), live = @`
  <div class="floor" id="label">
    <header class="heading" id="heading">
      <h1><bdi>${Notation.name(label.order())}</bdi></h1>
      @template.console.part.badge(state.text())
      <span class="muted">Label ${label.code().text()}</span>
    </header>
    <section class="panel" id="piece">
      <dl class="facts">
        @template.console.part.orderFacts(material, label.order())
        <dt>Order</dt><dd><a href="${Links.order(material, label.order().id())}"><bdi>${label.order().id()}</bdi></a></dd>
        <dt>Size</dt><dd>${new Notation(label.rules()).shape(label.shape())} ${label.rules().unit()}${Notation.after(Notation.angles(label.order()))}</dd>
        @for(String edges : EdgeBands.edges(label.order().banding()))<dt>Band</dt><dd><bdi>${edges}</bdi></dd>@endfor
        @if(label.stock().lot() != null)<dt>Lot</dt><dd id="lot">@template.console.part.lot(request.books(), material, label.stock().lot())</dd>@endif
        @if(label.stock().grade() != null)<dt>Grade</dt><dd><bdi>${label.stock().grade()}</bdi></dd>@endif
        <dt>Job</dt><dd><a href="${Links.job(material, job)}">${job}</a>, repeat ${label.code().repeat()}, piece ${label.code().number()}</dd>
        @if(label.cutAt() != null)<dt>Reported by</dt><dd><bdi>${label.cutter()}</bdi>, @template.console.part.time(label.cutAt())</dd>@endif
        @if(label.spoiled() != null)<dt>Spoiled</dt><dd>@template.console.part.time(label.spoiled())</dd>@endif
      </dl>
    </section>
    <section class="panel" id="spoil">
      @if(state == LabelStatus.State.CUT)
        @if(label.reportedSpoiled() > 0)
          <p class="notice warn">Its report already has ${Notation.count(label.reportedSpoiled(), "spoiled piece")} of this order. If this is one of those, do not book it again.</p>
        @endif
        @if(label.cancelled())<p class="notice warn">Its order is cancelled, so a spoiled piece is not cut again.</p>@endif
        <form class="work" method="post" action="/console/spoil">
          @template.console.form.state(material, "")
          <input type="hidden" name="label" value="${label.code().text()}">
          <button class="primary" data-confirm="Book this piece as spoiled? That cannot be taken back.">${label.cancelled() ? "Spoiled" : "Spoiled, cut it again"}</button>
        </form>
      @elseif(state == LabelStatus.State.CLAIMED)
        <p>This piece is not booked as cut yet: <bdi>${label.cutter()}</bdi> has claimed it. If it is spoiled, enter that when you
          <a href="${Links.anothersClaim(material, label.grant().claim())}">complete the claim</a>.</p>
      @elseif(state == LabelStatus.State.PLANNED)
        <p>Nobody has claimed this piece yet. If it is cut and spoiled, <a href="${Links.material(material)}/cutter">claim ${job}</a> and enter that when you complete it.</p>
      @elseif(state == LabelStatus.State.SPOILED)
        <p>This piece is booked as spoiled. <a href="${Links.order(material, label.order().id())}">Its order</a> ${label.cancelled() ? "is cancelled, so it is not cut again" : "shows the job that cuts it again"}.</p>
      @else
        <p>This piece is not booked as cut, and will not be cut under this label. <a href="${Links.job(material, job)}">Its job</a> says why.</p>
      @endif
    </section>
  </div>
`)
