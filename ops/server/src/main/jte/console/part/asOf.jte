@import java.time.Instant
@import java.time.temporal.ChronoUnit
<p class="muted on-paper">As of ${Instant.now().truncatedTo(ChronoUnit.MINUTES).toString()}</p>
