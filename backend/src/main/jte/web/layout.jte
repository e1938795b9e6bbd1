@param String title
@param String language = "en"
@param String style = null
@param String script = null
@param boolean installable = false
@param gg.jte.Content content
<!doctype html>
<html lang="${language}">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="color-scheme" content="light dark">
  <title>${title} · ChargeBy</title>
  <link rel="icon" href="/assets/icon.svg">
  @if(installable)
    <link rel="manifest" href="/assets/driver/manifest.json">
    <link rel="apple-touch-icon" href="/assets/driver/icon-small.png">
  @endif
  <link rel="stylesheet" href="/assets/common/base.css">
  @if(style != null)
    <link rel="stylesheet" href="/assets/${style}.css">
  @endif
  @if(script != null)
    <link rel="modulepreload" href="/assets/lit-html.js">
    <script type="module" src="/assets/${script}.js"></script>
  @endif
</head>
<body>
${content}
</body>
</html>
