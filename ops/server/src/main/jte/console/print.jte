@import dev.recut.model.Job
@import dev.recut.ops.report.Notation
@import dev.recut.ops.web.console.form.FormField
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.MaterialView
@import dev.recut.ops.web.console.page.PageRequest
@import dev.recut.ops.web.console.page.PrintQuery
@import dev.recut.ops.web.console.page.Query
@import java.util.List
@param PageRequest request
@param MaterialView material
@param List<Job> jobs
!{Query query = request.query(); String path = Links.material(material.id()); String scope = PrintQuery.of(query); var machines = request.books().machines(material.id());}
!{long loose = jobs.stream().filter(PrintQuery::lacksPin).count();}
@template.console.part.document(request = request, title = material.id() + " · Print", live = @`
  <header class="heading" id="heading"><h1>Print the cut list</h1><a href="${path}"><bdi>${material.id()}</bdi></a></header>
  <div class="choices" id="choices">
    <form class="panel" id="which">
      <h2>Which jobs</h2>
      <div class="fields">
        @if(!machines.isEmpty())
          <label>Machine<select name="machine">
            <option value="">All</option>
            @for(String machine : machines)<option value="${machine}" selected="${machine.strip().equals(query.text("machine"))}">${machine}</option>@endfor
          </select></label>
          <label>${FormField.of("until").label()}<input type="date" name="until" value="${query.text("until")}"></label>
        @endif
        <label>${FormField.of("first").label()}<input type="number" name="first" min="1" value="${query.text("first")}" placeholder="all"></label>
      </div>
      <footer><button>Choose these</button></footer>
    </form>
    <section class="panel" id="chosen">
      <h2>${Notation.count(jobs.size(), "job")}</h2>
      @if(jobs.isEmpty())
        <p class="empty">There is nothing to print.</p>
      @else
        <p>@template.console.part.jobLinks(material.id(), jobs.stream().map(Job::id).toList(), 40)</p>
        <p class="notice ${loose > 0 ? "warn" : "good"}">${loose > 0 ? "A better plan may still replace or move " + loose + " of them." : "All are pinned, so the list holds while they can be cut."}</p>
        <div class="send">
          @if(loose > 0)
            <form method="post" action="/console/pin-printed">
              @template.console.form.state(material.id(), "")
              @template.console.form.scope(query, PrintQuery.PARAMETERS)
              <input type="hidden" name="print" value="true">
              <button class="primary">Pin and print</button>
            </form>
          @endif
          <a class="button${loose > 0 ? "" : " primary"}" id="as-it-is" href="${path}/cut-list.html${scope}">${loose > 0 ? "Print without pinning" : "Print"}</a>
          <a href="${Links.labels(material.id())}${scope}">Labels</a>
          <a href="${path}/cut-list.csv${scope}" download>CSV</a>
          <a href="${path}/cuts.csv${scope}" download>Cuts CSV</a>
        </div>
      @endif
    </section>
  </div>
`)
