@import dev.recut.model.Kind
@import dev.recut.model.Rules
@param Rules rules
@template.console.form.dialog(action = "stock", material = rules.id(), adding = "Book a delivery", amending = "Correct or count the stock", removeAction = "withdraw", removeText = "Withdraw all", fields = @`
  @template.console.form.input(name = "id", required = true)
  @template.console.form.sides(rules = rules, endless = rules.kind() == Kind.SHEETER)
  @if(rules.kind() != Kind.SHEETER)
    @template.console.form.input(name = "quantity", hint = "a number, or unlimited", required = true)
  @endif
  @template.console.form.input(name = "cost", hint = rules.kind() == Kind.SHEETER ? "of one " + rules.unit() + "²" : "of one")
  @template.console.form.input("availableAt", "if on order: YYYY-MM-DD")
  @template.console.form.input("lot", "heat or batch")
  @template.console.form.input("grade")
  @template.console.form.input("location", "rack or place")
`, rare = @`
  @if(rules.kind() == Kind.LINEAR)
    @template.console.form.input("defects", "750-820; 1650-1740", rules.unit())
  @endif
  @template.console.form.input("reservedFor", "none")
  @template.console.form.input("newCost", "of an offcut")
  @template.console.form.trims(rules.kind(), "as the material", rules.unit())
`)
