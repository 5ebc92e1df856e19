# North Holland as planned: the base for studies/spring-works.yaml.
network: north-holland
steps: [{ use: ttap, objective: passengers }]
