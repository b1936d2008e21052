@import dev.recut.model.Limits
@import dev.recut.ops.readmodel.OffcutStatus
@import dev.recut.ops.report.Notation
@import dev.recut.ops.web.console.form.FormState
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.PageRequest
@import java.util.Objects
@param PageRequest request
@param OffcutStatus offcut
@template.console.part.document(request = request, title = offcut.id(), live = @`
  <header class="heading" id="heading"><h1>Offcut <bdi>${offcut.id()}</bdi></h1>@template.console.part.badge(offcut.state())</header>
  <section class="panel" id="facts">
    <dl class="facts">
      <dt>Material</dt><dd><a href="${Links.material(offcut.material())}#stock"><bdi>${offcut.material()}</bdi></a></dd>
      <dt>Size</dt><dd>${new Notation(offcut.rules()).shape(offcut.shape())} ${offcut.rules().unit()}</dd>
      @if(!offcut.defects().isEmpty())<dt>Defects</dt><dd>${new Notation(offcut.rules()).ranges(offcut.defects())}</dd>@endif
      <dt>From</dt><dd><bdi>${offcut.parent()}</bdi>@if(offcut.job() != null), in job <a href="${Links.job(offcut.material(), offcut.job())}">${offcut.job()}</a>@endif</dd>
      @if(offcut.lot() != null)<dt>Lot</dt><dd>@template.console.part.lot(request.books(), offcut.material(), offcut.lot())</dd>@endif
      @if(offcut.location() != null)<dt>Location</dt><dd><bdi>${offcut.location()}</bdi></dd>@endif
      @if(offcut.booked() != null)<dt>Booked</dt><dd>@template.console.part.time(offcut.booked())</dd>@endif
      @if(!offcut.jobs().isEmpty())<dt>To be cut in</dt><dd>@template.console.part.jobLinks(offcut.material(), offcut.jobs())</dd>@endif
    </dl>
    @if(offcut.free() == null || offcut.free().signum() > 0)
      <form class="who" method="post" action="/console/stock">
        @template.console.form.state(offcut.material(), FormState.json(FormState.ofLocation(offcut.id(), offcut.location())))
        <label>It is put at<input name="location" value="${Objects.toString(offcut.location(), "")}" maxlength="${Limits.ID_LENGTH}" placeholder="rack or place"></label>
        <button>Save</button>
      </form>
    @endif
  </section>
`)
