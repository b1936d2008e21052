@import dev.recut.ops.web.console.page.PageRequest
@import gg.jte.Content
@param PageRequest request
@param String title
@param Content live
@param Content still = null
<%-- The script replaces the live part as the journal moves on, and leaves forms and dialogs in the still part alone. --%>
<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title} · Recut</title>
  <link rel="icon" href="/assets/icon.svg">
  <link rel="stylesheet" href="/assets/console.css">
  <link rel="stylesheet" href="/assets/job.css">
  <script type="module" src="/assets/console.js"></script>
</head>
<body>
  @template.report.patterns()
  <a class="skip" href="#main">Skip to content</a>
  <header class="top">
    <a class="brand" href="/"><img src="/assets/icon.svg" alt="">Recut</a>
    <nav aria-label="Main"><a href="/">Materials</a><a href="/projects">Projects</a><a href="/purchases">Purchases</a><a href="/machines">Machines</a><a href="/upload">Upload</a><a href="/sendings">Sent lists</a><a href="/rejections">Rejections</a></nav>
    <form action="/search" role="search"><input type="search" name="q" placeholder="Find or scan" aria-label="Find a project, order, job, label or offcut" autocomplete="off" required></form>
    <span id="connection" role="status">Live</span>
  </header>
  <main id="main">
    <div id="live" data-version="${request.version()}">
      @if(!request.down().isEmpty())
        <p class="notice bad" id="down">Not working: ${String.join(", ", request.down())}. What you see may be out of date.</p>
      @endif
      ${live}
    </div>
    ${still}
  </main>
  <div id="answer" role="alert"></div>
</body>
</html>
