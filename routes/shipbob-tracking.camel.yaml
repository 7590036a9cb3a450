# ShipBob's own tracking. It uses the provider's connection, lane and rate limit.

- routeTemplate:
    id: shipbob-track
    description: Asks about a batch of shipments, unless ShipBob has lately refused to be asked
    parameters: [{name: lane}, {name: tracking}]
    route:
      from:
        uri: direct:{{lane}}.track
        steps:
          - setVariable: {name: enquiry, simple: "${body}"}
          # Orders keep their share of the rate limit even under a team's own copy of the "tracking" template.
          - setVariable: {name: yields, constant: true}
          - choice:
              when:
                - method: {ref: "{{tracking}}", method: isWorthAsking}
                  steps:
                    - bean: {ref: "{{tracking}}", method: ask}
                    - to: direct:{{lane}}.call
                    - bean: {ref: "{{tracking}}", method: read}
              otherwise:
                steps:
                  - bean: {ref: "{{tracking}}", method: unavailable}
