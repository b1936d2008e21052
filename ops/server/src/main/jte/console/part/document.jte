@import dev.recut.ops.report.Templates
@import dev.recut.ops.web.console.page.PageRequest
@import gg.jte.Content
@param PageRequest request
@param String title
@param Content live
@param Content still = null
<%-- The script redraws the live part as the journal moves on, and leaves the still part alone. --%>
<!doctype html>
<html lang="en">
<head>
  @template.console.part.head(title)
  <link rel="stylesheet" href="/assets/job.css">
  <script type="module" src="/assets/console.js"></script>
</head>
<body data-role="${request.caller().role().text()}">
  <a class="skip" href="#main">Skip to content</a>
  ${Templates.patterns()}
  <header class="top">
    <a class="brand" href="/"><img src="/assets/icon.svg" alt="">Recut</a>
    <nav aria-label="Main"><a href="/">Overview</a><a href="/projects">Projects</a><a href="/purchases">Purchases</a><a href="/machines">Machines</a><a class="for-planner" href="/upload">Upload</a><a href="/sendings">Sent lists</a><a href="/rejections">Rejections</a>@if(request.hasUsers())<a class="for-admin" href="/users">Users</a>@endif</nav>
    <form action="/search" role="search"><input type="search" name="q" placeholder="Find or scan" aria-label="Find a project, lot, order, job, label, cut list or offcut" autocomplete="off" required></form>
    <span id="connection" role="status">Live</span>
    <div id="account">@if(request.caller().signedIn())<form method="post" action="/sign-out" data-plain><bdi>${request.caller().name()}</bdi><button>Sign out</button></form>@endif</div>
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
  @if(request.hasUsers())
    <dialog id="sign-in" aria-label="Sign in">
      <h2>Your session has ended</h2>
      <p class="muted">Sign in to go on. What you have entered on this page is kept.</p>
      @template.console.form.signIn(name = request.caller().signedIn() ? request.caller().name() : "")
    </dialog>
  @endif
</body>
</html>
