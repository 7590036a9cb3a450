# Files from a supplier: tracking, acknowledgements and stock. They have a lane of their own, so that a long import
# keeps no order waiting.

- routeTemplate:
    id: supplier-collect
    description: Imports the files that have stopped growing, and archives those that are done with
    parameters: [{name: partner}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:inboxes.{{partner}}/collect
        steps:
          - setVariable:
              name: look
              method: {ref: returnFolders, method: look}
          - split:
              simple: ${variable.look.ready}
              stopOnException: true
              steps:
                - to: direct:collect-supplier-file
          - split:
              simple: ${variable.look.finished}
              stopOnException: true
              steps:
                - to: direct:archive-supplier-file
          # Fails now if a folder or a file did.
          - bean: {ref: returnFolders, method: finish}

- route:
    id: collect-supplier-file
    description: Downloads and imports one file; one that cannot be read becomes a dead letter
    from:
      uri: direct:collect-supplier-file
      steps:
        - setVariable: {name: sighting, simple: "${body}"}
        - doTry:
            steps:
              - bean: {ref: returnFolders, method: fetch}
              - filter:
                  simple: ${body} != null
                  steps:
                    - to: direct:import-supplier-file
                    - bean: {ref: returnFolders, method: imported}
            doCatch:
              - exception: [dev.waybill.tabular.UnreadableFile]
                steps:
                  - bean: {ref: returnFolders, method: unreadable}
              - exception: [java.lang.Exception]
                steps:
                  - bean: {ref: returnFolders, method: failed}

- route:
    id: archive-supplier-file
    description: Moves one file that is done with; a failure is kept for the end of the look
    from:
      uri: direct:archive-supplier-file
      steps:
        - setVariable: {name: sighting, simple: "${body}"}
        - doTry:
            steps:
              - bean: {ref: returnFolders, method: archive}
            doCatch:
              - exception: [java.lang.Exception]
                steps:
                  - bean: {ref: returnFolders, method: failed}

- route:
    id: import-supplier-file
    description: Reads a collected or uploaded file, records what is new, and keeps refused rows as dead letters
    from:
      uri: direct:import-supplier-file
      steps:
        - bean: {ref: imports, method: read}
        - choice:
            when:
              - simple: ${body.isStock}
                steps:
                  - bean: {ref: imports, method: recordStock}
            otherwise:
              steps:
                - bean: {ref: imports, method: recordAdvice}
        - bean: {ref: imports, method: report}

- routeTemplate:
    id: supplier-row
    description: On replay, tries a refused row or an unreadable file again
    parameters: [{name: partner}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:inboxes.{{partner}}/import
        steps:
          - bean: {ref: imports, method: tryAgain}

- routeTemplate:
    id: supplier-early-rows
    description: Imports rows that came before their order was known to have arrived
    parameters: [{name: partner}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:inboxes.{{partner}}/early-rows
        steps:
          - bean: {ref: earlyRows, method: takeUp}
          - bean: {ref: imports, method: recordAdvice}
          - bean: {ref: imports, method: report}
