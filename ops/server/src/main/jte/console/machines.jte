@import dev.recut.ops.readmodel.WorkList
@import dev.recut.ops.web.console.form.FormState
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.PageRequest
@import dev.recut.ops.web.console.page.WeekBoard
@import java.time.LocalDate
@import java.util.List
@param PageRequest request
@param WeekBoard board
!{var materials = board.machines().stream().flatMap(list -> list.materials().stream()).distinct().toList();}
@template.console.part.document(request = request, title = "Machines", live = @`
  <header class="heading" id="heading">
    <h1>Machines</h1>
    <div class="actions">
      @if(board.week() > 1)<a class="button" rel="prev" href="?week=${board.week() - 1}">Week before</a>@endif
      @if(!board.machines().isEmpty())<a class="button" rel="next" href="?week=${board.week() + 1}">Week after</a>@endif
      <button class="primary" data-open="machine-form">Add a machine</button>
    </div>
  </header>
  @template.console.part.pinTroubles(request, materials)
  <section class="panel" id="board">
    @if(board.machines().isEmpty())
      <p class="empty">Add a machine, and tick it in a material's rules. Each of its jobs then gets a day.</p>
    @else
      <div class="scroll" tabindex="0" role="region" aria-label="The week">
        <table class="week">
          <thead><tr><th>Minutes</th>@for(LocalDate day : board.days())<th>${WeekBoard.name(day)}</th>@endfor</tr></thead>
          <tbody>
            @for(WorkList list : board.machines())
              <tr data-key="${list.machine().id()}">
                <th>
                  <a href="${Links.machine(list.machine().id())}"><bdi>${list.machine().id()}</bdi></a>
                  <p class="muted"><bdi>${list.materials().isEmpty() ? "No material names it" : String.join(", ", list.materials())}</bdi></p>
                  @template.console.part.untimed(list.machine())
                  <button class="quiet" data-open="machine-form" data-drawn="${FormState.json(FormState.of(list.machine()))}">Edit</button>
                </th>
                @for(LocalDate date : board.days())@template.console.part.day(request.books(), list, list.on(date))@endfor
              </tr>
            @endfor
          </tbody>
        </table>
      </div>
      <p class="muted for-planner">Drag a job to another day or machine, or press it to pin or move it.</p>
    @endif
  </section>
  @for(String material : materials)@template.console.form.pin(material, request.books().machines(material))@endfor
  @template.console.form.dialog(action = "machine", material = null, adding = "Add a machine", amending = "Machine", fields = @`
    @template.console.form.input(name = "id", hint = "saw-1", required = true)
    @template.console.form.input(name = "minutes", hint = "450, or 7:30 hours", required = true)
    @template.console.form.input("start", "any time, or such as 7:00")
    @template.console.form.input("weekdays", "Mon-Fri")
    @template.console.form.input("setupMinutes", "0")
    @template.console.form.input("stockMinutes", "0")
    @template.console.form.input("pieceMinutes", "0")
  `, rare = @`
    @for(String side : List.of("length", "width", "thickness", "size"))@template.console.form.input("maxStock." + side, "no limit")@endfor
    <p class="wide muted">A number alone is in the unit of the materials that it cuts.</p>
  `)
`)
