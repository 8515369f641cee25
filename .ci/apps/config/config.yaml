first: from YAML
