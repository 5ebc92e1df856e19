# The North Holland feed as published: the base for studies/which-nights.yaml.
network: { path: north-holland-feed, tracks: north-holland }
steps: [ttap, buses]
