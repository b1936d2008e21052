@import dev.recut.ingest.value.Numbers
@import dev.recut.model.Decimals
@import dev.recut.model.FirstCut
@import dev.recut.model.Job
@import dev.recut.model.Kind
@import dev.recut.model.Order
@import dev.recut.model.Rules
@import dev.recut.model.Shape
@import dev.recut.model.Stock
@import dev.recut.model.check.Layout
@import dev.recut.model.check.Placement
@import dev.recut.ops.editor.Draft
@import dev.recut.ops.report.Drawing
@import dev.recut.ops.report.JobCard
@import dev.recut.ops.report.Notation
@import dev.recut.ops.report.Templates
@import dev.recut.ops.web.console.form.LayoutEditor
@import dev.recut.ops.web.console.page.Links
@import java.util.List
@import java.util.Objects
@import static dev.recut.ops.report.Drawing.point
@param LayoutEditor editor
<%-- All of the editor that a step changes. A control with data-step posts its other data attributes with it; a field's step is its name. --%>
!{Draft draft = editor.draft(); Job job = draft.job; Layout layout = draft.layout; Rules rules = editor.rules; Kind kind = rules.kind(); var notation = new Notation(rules);}
!{String objection = editor.objection(); var pieces = draft.pieces(); var offers = editor.offers(); var lines = editor.lines();}
!{Order chosen = draft.isEmpty() ? null : editor.order(pieces.get(draft.selected - 1).order());}
<div class="columns" id="draft">
  <section class="panel" id="canvas" aria-label="The layout">
    <input type="hidden" name="drawn" value="${editor.drawn()}">
    <input type="hidden" name="layout" value="${editor.json()}">
    <input type="hidden" name="piece" value="${draft.selected}">
    <header id="outcome">
      <p role="status"><strong id="yield">Yield ${layout == null ? "–" : Notation.percent(layout.pieceMeasure().doubleValue() / layout.stockMeasure().doubleValue())}</strong>
        <span class="muted">${Notation.count(pieces.size(), "piece")}@if(layout != null && kind.hasOffcuts()) · ${Notation.percent(layout.offcutMeasure().doubleValue() / layout.stockMeasure().doubleValue())} offcuts@endif</span></p>
      <div class="send">
        <button type="button" data-undo>Undo</button>
        <button type="button" class="primary" data-save>${editor.replaced != null || editor.replaces.isEmpty() ? "Save and pin" : "Save as a further job"}</button>
      </div>
    </header>
    <div class="tools" id="tools" role="group" aria-label="The selected piece">
      @if(chosen != null)
        <button type="button" data-step="take-off">Take off</button>
        @if(kind != Kind.LINEAR)<button type="button" data-step="take-strip-off">Take its strip off</button>@endif
        @if(kind.hasRotation() || rules.symmetric())<button type="button" data-step="turn">Turn</button>@endif
        <button type="button" data-step="left" aria-label="Move left">←</button>
        <button type="button" data-step="right" aria-label="Move right">→</button>
        @if(kind != Kind.LINEAR)
          <button type="button" data-step="up" aria-label="Move up">↑</button>
          <button type="button" data-step="down" aria-label="Move down">↓</button>
        @endif
        <span id="selected"><bdi>${draft.selected}. ${Notation.name(chosen)}</bdi></span>
      @endif
    </div>
    <div id="board">
      @if(layout != null)
        !{var drawing = new Drawing(rules, layout); var placed = draft.placements(); var spaces = draft.spaces();}
        ${Templates.drawing(new JobCard(rules, layout, editor::order), @`
          @for(int index = 0; index < placed.size(); index++)
            !{Drawing.Box box = drawing.area(placed.get(index)); boolean selected = index + 1 == draft.selected;}
            <rect id="piece-${index + 1}" data-step="select" data-piece="${index + 1}" role="button" tabindex="${selected ? 0 : -1}" aria-pressed="${String.valueOf(selected)}" aria-label="Piece ${index + 1}: ${Notation.name(placed.get(index).order())}" x="${point(box.x())}" y="${point(box.y())}" width="${point(box.across())}" height="${point(box.down())}"/>
          @endfor
          @for(int index = 0; index < spaces.size(); index++)
            !{Placement area = spaces.get(index).area; Drawing.Box box = drawing.area(area);}
            <rect id="space-${index}" data-step="into" data-to="${index}" role="button" tabindex="0" aria-label="Move it into the free ${notation.shape(kind == Kind.LINEAR ? Shape.ofSize(area.length()) : Shape.of(area.length(), area.width()))}" x="${point(box.x())}" y="${point(box.y())}" width="${point(box.across())}" height="${point(box.down())}"/>
          @endfor
        `)}
      @elseif(draft.isEmpty())
        <p class="bare">Nothing is on this stock yet. Add a piece from the orders.</p>
      @else
        <p class="tools">
          @for(int index = 0; index < pieces.size(); index++)
            <button type="button" data-step="select" data-piece="${index + 1}" aria-pressed="${String.valueOf(index + 1 == draft.selected)}"><bdi>${index + 1}. ${pieces.get(index).order()}</bdi></button>
          @endfor
        </p>
      @endif
    </div>
    <div id="findings">
      <div id="refusal" role="alert">@if(!editor.refusal().isEmpty())<p class="notice bad">${editor.refusal()} The layout is as before.</p>@endif</div>
      <div id="objection" role="status">
        @if(!objection.isEmpty())<p class="notice warn">${objection}</p>@endif
        @if(editor.replaced == null && !editor.replaces.isEmpty())
          <p class="notice warn"><a href="${Links.job(editor.material, editor.replaces)}">${editor.replaces}</a> is no longer open, so this layout replaces nothing.</p>
        @endif
      </div>
    </div>
    <p class="muted" id="help">
      Drag a piece, or select it and tap a free space.
      <span class="keys">Keys: arrows select, Shift and an arrow moves, Delete takes off${kind.hasRotation() || rules.symmetric() ? ", T turns" : ""}, Ctrl+Z undoes.</span>
    </p>
  </section>
  <div id="side">
    <section class="panel" id="cut-from">
      <h2>Cut from</h2>
      <div class="fields">
        <label class="wide">Stock<select id="stock" name="stock">
          @if(lines.stream().noneMatch(line -> line.id().equals(job.stock())))<option value="${job.stock()}" selected>${job.stock()}: none left</option>@endif
          @for(Stock line : lines)
            <option value="${line.id()}" selected="${line.id().equals(job.stock())}">${line.id()}: ${notation.shape(line.shape())}${Notation.after(Notation.marks(line))}${Notation.after(notation.defects(line.defects()))}${line.quantity() == null ? "" : " (" + line.quantity() + ")"}</option>
          @endfor
        </select></label>
        @if(editor.hasManyLines())<label class="wide">Offer the stock with this name, lot or size<input type="search" id="find-stock" name="find-stock" value="${editor.query.text("find-stock")}"></label>@endif
        <label>Repeats<input type="number" id="repeat" name="repeat" min="1" value="${job.repeat()}" required></label>
        @if(kind.hasStages())
          <label>Strips run<select id="firstCut" name="firstCut">
            @for(FirstCut way : List.of(FirstCut.LENGTHWISE, FirstCut.WIDTHWISE))
              @if(way == job.firstCut() || way == rules.firstCut() || rules.firstCut() == FirstCut.ANY)<option value="${way.text()}" selected="${way == job.firstCut()}">${way.text()}</option>@endif
            @endfor
          </select></label>
        @elseif(kind == Kind.SHEETER)
          <label>Sheet length (${rules.unit()}), or none for the shortest<input id="sheet" name="sheet" value="${Numbers.unmistakable(Objects.requireNonNullElse(job.length(), rules.maxSheetLength()))}" autocomplete="off"></label>
        @elseif(kind == Kind.COIL && chosen != null)
          <label>Strip length (${rules.unit()}) of piece ${draft.selected}<input id="strip" name="strip" value="${Numbers.unmistakable(draft.stripLength())}" autocomplete="off"></label>
        @endif
      </div>
    </section>
    <section class="panel" id="offers">
      <h2>Open orders that fit</h2>
      <div class="search"><input type="search" id="find" name="find" value="${editor.query.text("find")}" placeholder="Find an order by name, project or size" aria-label="Find an order"></div>
      @if(offers.isEmpty())<p class="empty">None${editor.query.text("find").isEmpty() ? "" : " of that name"}. Take a piece off, or choose other stock or fewer repeats.</p>@endif
      <ul class="entries" id="offered">
        @for(LayoutEditor.Offer offer : offers)
          !{Order order = offer.order();}
          <li id="offer-${Links.encode(order.id())}">
            <div>
              <strong><bdi>${Notation.name(order)}</bdi></strong> @if(offer.isShort())<span class="badge bad">Short</span>@endif<br>
              <span class="muted">${notation.pieces(order)} · ${kind == Kind.COIL ? notation.area(offer.left()) : Decimals.text(offer.left())} open${order.due() == null ? "" : " · due " + notation.due(order)}</span>
            </div>
            <button type="button" data-step="add" data-order="${order.id()}" aria-label="Add ${order.id()}">Add</button>
            <button type="button" data-step="fill" data-order="${order.id()}" aria-label="Fill with ${order.id()}">Fill</button>
          </li>
        @endfor
      </ul>
    </section>
  </div>
</div>
