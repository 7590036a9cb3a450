# Shippo's tracking, for the parcels of carriers that have no account of their own here.

- routeTemplate:
    id: shippo-track
    description: Asks about one parcel, naming its carrier as Shippo does
    parameters: [{name: lane}, {name: tracking}, {name: dailyLimit}]
    route:
      from:
        uri: direct:{{lane}}.track
        steps:
          - setVariable: {name: enquiry, simple: "${body}"}
          - bean: {ref: "{{tracking}}", method: ask}
          - bean: {ref: "{{dailyLimit}}", method: takeSlot}
          - to: direct:{{lane}}.call
          - bean: {ref: "{{tracking}}", method: read}
