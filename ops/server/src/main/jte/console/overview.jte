@import dev.recut.ops.web.console.page.Filter
@import dev.recut.ops.web.console.page.Overview
@import dev.recut.ops.web.console.page.OverviewRow
@import dev.recut.ops.web.console.page.PageRequest
@import dev.recut.ops.web.console.page.Query
@param PageRequest request
@param Overview overview
!{Query query = request.query(); Filter filter = query.filter("find");}
!{var rows = query.paged("materials", overview.materials().stream().filter(row -> filter.takes(row.id())).toList(), 100);}
@template.console.part.document(request = request, title = "Overview", live = @`
  <header class="heading" id="heading">
    <h1>Overview</h1>
    <div class="actions"><button data-open="rules-form">Define a material</button><a class="button primary for-planner" href="/upload">Upload a table</a></div>
  </header>
  @if(overview.materials().isEmpty())
    <section class="panel begin" id="begin">
      <h2>Nothing to plan yet</h2>
      <p>Recut plans how to cut your orders from your stock. Its plan follows each change, and has a cut list to print.</p>
      <div class="choices">
        <form method="post" action="/console/example">
          @template.console.form.state(null, "")
          <h3>See it work</h3>
          <p>A small kitchen, from oak boards. You can undo it under Sent lists.</p>
          <button class="primary">Plan the example</button>
        </form>
        <div class="for-planner">
          <h3>Bring your own list</h3>
          <p>Your parts and your stock, as CSV or xlsx. You see how they are read before anything is sent.</p>
          <a class="button" href="/upload">Upload a table</a>
        </div>
        <div class="for-planner">
          <h3>Type it in</h3>
          <p>Say what is cut and how much the saw takes away. Then add orders and stock.</p>
          <button data-open="rules-form">Define a material</button>
        </div>
      </div>
    </section>
  @else
    @template.console.part.attention(overview, query)
    !{var sound = overview.materials().stream().filter(row -> row.material() != null).map(row -> row.id()).toList();}
    @template.console.part.pinTroubles(request, sound)
    <section class="panel" id="materials">
      <header><h2>Materials</h2>@if(overview.materials().size() > 5 || !filter.text().isEmpty())@template.console.part.find(query, "find", "Find a material", "materials")@endif</header>
      @template.console.part.table(list = rows, ifEmpty = "None has such a name.", head = @`
        <th>Material</th><th>Kind</th><th class="number">Open orders</th><th class="number">Jobs</th><th class="number">Yield</th>
        <th class="number">Gap</th><th class="number">Short</th><th class="number">Late</th><th>Last revision</th><th>State</th>
      `, rows = @`@for(OverviewRow row : rows.items())@template.console.part.overviewRow(row)@endfor`)
    </section>
  @endif
  @template.console.form.rules(overview.machines())
`)
