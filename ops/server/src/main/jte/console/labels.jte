@import dev.recut.model.Job
@import dev.recut.ops.export.LabelFormat
@import dev.recut.ops.export.LabelledJob
@import dev.recut.ops.report.Notation
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.PageRequest
@import dev.recut.ops.web.console.page.PrintQuery
@import gg.jte.Content
@import java.util.List
@import java.util.stream.Stream
@param PageRequest request
@param String material
@param List<LabelledJob> jobs
@param String problem
@param List<Job> open
!{Content chosen = @`@template.console.form.scope(request.query(), Stream.concat(Stream.of("job", "claim"), PrintQuery.PARAMETERS.stream()).toList())`;}
!{long loose = open.stream().filter(PrintQuery::lacksPin).count();}
@template.console.part.document(request = request, title = "Labels", live = @`
  <header class="heading" id="heading">
    <h1>Labels</h1>
    <span class="muted">
      <a href="${Links.material(material)}"><bdi>${material}</bdi></a> ·
      @if(jobs.size() == 1)
        !{LabelledJob only = jobs.get(0); long repeats = only.card().job().repeat();}
        <a href="${Links.job(material, only.card().job().id())}">${only.card().job().id()}</a>,
        ${repeats == 1 ? "repeat " + only.firstRepeat() : "repeats " + only.firstRepeat() + " to " + (only.firstRepeat() + repeats - 1)}
      @else
        ${Notation.count(jobs.stream().map(job -> job.card().job().id()).distinct().count(), "job")}
      @endif
    </span>
  </header>
  @if(!problem.isEmpty())<p class="notice bad" id="problem">${problem}</p>@endif
  @if(loose > 0)
    <div class="notice warn send" id="loose">
      A better plan may still replace or move ${Notation.count(loose, "job")}, and the labels with ${loose == 1 ? "it" : "them"}.
      <form method="post" action="/console/pin-printed">
        @template.console.form.state(material, "")
        ${chosen}<button class="primary">Pin ${loose == 1 ? "it" : "them"} first</button>
      </form>
    </div>
  @endif
  @if(jobs.isEmpty())
    <section class="panel" id="none"><p class="empty">There is nothing to label.</p></section>
  @else
    <div class="choices" id="choices">
      <form class="panel" id="sheets" action="${Links.labels(material)}.pdf">
        ${chosen}<h2>On sheets</h2>
        <div class="fields">
          <label>Sheet<select name="format">
            @for(LabelFormat sheet : LabelFormat.SHEETS)<option value="${sheet.name()}">${sheet.name()}: ${Math.round(sheet.width())} × ${Math.round(sheet.height())} mm</option>@endfor
          </select></label>
          <label>Used labels to skip<input type="number" name="skip" min="0" placeholder="0"></label>
        </div>
        <footer><button class="primary">PDF</button></footer>
      </form>
      <form class="panel" id="roll" action="${Links.labels(material)}.zpl">
        ${chosen}<h2>On a roll</h2>
        <div class="fields">
          <label>Label, in mm or as 4x2in<input name="format" value="${LabelFormat.DEFAULT_ROLL}" required></label>
          <label>Printer, for ZPL<select name="dpi"><option value="203">203 dpi</option><option value="300">300 dpi</option><option value="600">600 dpi</option></select></label>
        </div>
        <footer><button formaction="${Links.labels(material)}.pdf">PDF</button><button>ZPL</button></footer>
      </form>
    </div>
  @endif
`)
