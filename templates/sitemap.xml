<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
  <url><loc>{{ site.base_url }}</loc></url>
{% for entry in entries if entry.url %}
  <url><loc>{{ site.base_url }}{{ entry.url }}</loc></url>
{% endfor %}
</urlset>
