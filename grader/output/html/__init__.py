"""Pages: views of the results, and the Jinja2 templates that set them."""
