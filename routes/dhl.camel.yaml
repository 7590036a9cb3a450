# DHL's unified tracking, which takes one number a call and can answer with several pages of other people's shipments.

- routeTemplate:
    id: dhl-track
    description: Reads the shipments that have the parcel's number, a page at a time, and picks out the parcel's own
    parameters: [{name: lane}, {name: tracking}, {name: dailyLimit}, {name: gapMillis}]
    route:
      from:
        uri: direct:{{lane}}.track
        steps:
          - setVariable:
              name: search
              method: {ref: "{{tracking}}", method: open}
          - loop:
              doWhile: true
              simple: ${variable.search.hasMore}
              steps:
                # Refused by the rate limit, the search would start again from its first page.
                - filter:
                    simple: ${variable.search.hasBegun}
                    steps:
                      - delay: {constant: "{{gapMillis}}", asyncDelayed: false}
                - bean: {ref: "{{tracking}}", method: nextPage}
                - bean: {ref: "{{dailyLimit}}", method: takeSlot}
                - to: direct:{{lane}}.call
                - bean: {ref: "{{tracking}}", method: take}
          - bean: {ref: "{{tracking}}", method: traces}
