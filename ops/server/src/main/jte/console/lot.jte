@import dev.recut.model.Limits
@import dev.recut.ops.readmodel.LotTrace
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.PageRequest
@import java.util.List
@import java.util.Objects
@param PageRequest request
@param LotTrace lot
@param List<String> alike
@template.console.part.document(request = request, title = "Lot " + lot.lot(), live = @`
  <header class="heading" id="heading">
    <h1>Lot <bdi>${lot.lot()}</bdi></h1>
    <span class="muted">${lot.summary()} · <bdi>${String.join(", ", lot.materials())}</bdi></span>
    <div class="actions">
      <button data-print>Print</button>
      @if(!lot.blocked().isEmpty())
        <form method="post" action="/console/unblock">
          @template.console.form.state(null, "")
          <input type="hidden" name="lot" value="${lot.lot()}">
          <button data-confirm="Let this lot be cut again?">Unblock</button>
        </form>
      @endif
      @if(!lot.unblocked().isEmpty())<button class="primary" data-open="block-form">Block…</button>@endif
    </div>
  </header>
  @template.console.part.asOf()
  @for(LotTrace.LotBlock block : lot.blocked())
    <p class="notice bad blocked">Blocked in <bdi>${block.material()}</bdi> since @template.console.part.time(block.since())${block.reason() == null ? "" : ": " + block.reason()}</p>
  @endfor
  @if(!alike.isEmpty())
    <p class="notice warn">Spelled alike, and not included here: @for(String other : alike)<a href="${Links.lot(other)}"><bdi>${other}</bdi></a> @endfor</p>
  @endif
  <section class="panel" id="pieces">
    <header><h2>Cut from it</h2></header>
    @if(lot.pieces().isEmpty())<p class="empty">Nothing.</p>@else@template.console.part.cutPieces(request.books(), lot.pieces(), false)@endif
  </section>
  @if(!lot.claims().isEmpty())
    <section class="panel" id="at-the-saw">
      <header><h2>At the saw</h2></header>
      @template.console.part.table(head = @`<th>Job</th><th>Material</th><th>Stock</th><th>Cutter</th><th class="number">Repeats left</th>`, rows = @`
        @for(LotTrace.LotClaim claim : lot.claims())
          <tr>
            <th><a href="${Links.anothersClaim(claim.material(), claim.id())}">${claim.job()}</a></th>
            <td class="name"><bdi>${claim.material()}</bdi></td><td class="name"><bdi>${claim.stock()}</bdi></td><td class="name"><bdi>${claim.cutter()}</bdi></td>
            <td class="number">${claim.repeat()}</td>
          </tr>
        @endfor
      `)
    </section>
  @endif
  <section class="panel" id="left">
    <header><h2>Left of it</h2></header>
    @if(lot.stock().isEmpty())
      <p class="empty">Nothing.</p>
    @else
      @template.console.part.table(head = @`<th>Stock</th><th>Material</th><th>Size</th><th class="number">Quantity</th><th>Location</th>`, rows = @`
        @for(LotTrace.LotStock line : lot.stock())
          <tr>
            <th>
              <a href="${line.parent() != null ? Links.offcut(line.material(), line.id()) : Links.material(line.material()) + "?find-stock=" + Links.encode(line.id()) + "#stock"}"><bdi>${line.id()}</bdi></a>
              @if(line.parent() != null)<span class="badge good">Offcut</span>@endif
              @if(line.reservedFor() != null)<span class="badge names">For <bdi>${line.reservedFor()}</bdi></span>@endif
            </th>
            <td class="name"><bdi>${line.material()}</bdi></td>
            <td class="name">${line.dimensions()}@if(line.grade() != null), <bdi>${line.grade()}</bdi>@endif</td>
            <td class="number">${Objects.toString(line.quantity(), "unlimited")}</td>
            <td class="name"><bdi>${Objects.toString(line.location(), "–")}</bdi></td>
          </tr>
        @endfor
      `)
    @endif
  </section>
  <template data-key="block-form"><dialog>
    <form method="post" action="/console/block">
      @template.console.form.state(null, "")
      <input type="hidden" name="lot" value="${lot.lot()}">
      <h2>Block lot <bdi>${lot.lot()}</bdi></h2>
      <div class="fields"><label class="wide">Reason<input name="reason" maxlength="${Limits.LABEL_LENGTH}" autocomplete="off"></label></div>
      <p class="muted">All its stock and offcuts leave the plans at once, pinned jobs too, and cutters who have some are warned.</p>
      <footer><button class="primary">Block</button><button type="button" data-close>Close</button></footer>
      <div class="reply" role="alert"></div>
    </form>
  </dialog></template>
`)
