@import dev.recut.ops.web.console.form.PageWords
@import dev.recut.ops.web.console.page.Books
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.PageRequest
@import java.util.List
@param PageRequest request
@param List<String> materials
!{var list = request.query().paged("pins", request.books().pinTroubles(materials), 5);}
@if(list.total() > 0)
  <section class="panel troubled" id="pins">
    <header><h2>Pins that did not hold</h2></header>
    <ul class="entries">
      @for(Books.PinTrouble each : list.items())
        <li>
          <a href="${Links.job(each.material(), each.job())}"><strong>${each.job()}</strong></a>@if(materials.size() > 1) of <bdi>${each.material()}</bdi>@endif
          ${PageWords.of(each.text())}
          @if(each.at() != null)<span class="muted">@template.console.part.time(each.at())</span>@endif
        </li>
      @endfor
    </ul>
    @template.console.part.pager(list)
  </section>
@endif
