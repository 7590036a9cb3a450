# An order file into a supplier's drop zone, exactly once. The file is uploaded under a name that the supplier
# ignores, and that name is committed before the rename. After any crash, the name says whether the rename happened.

- routeTemplate:
    id: supplier-submit
    description: Uploads, commits, then renames the order file
    parameters: [{name: lane}, {name: orderFiles}, {name: dropZone}]
    route:
      routeConfigurationId: outbox
      from:
        uri: direct:{{lane}}.submit
        steps:
          - choice:
              when:
                - simple: ${variable.submission.inDoubt}
                  steps:
                    - bean: {ref: "{{dropZone}}", method: recover}
              otherwise:
                steps:
                  - bean: {ref: "{{orderFiles}}", method: write}
                  - bean: {ref: "{{dropZone}}", method: upload}
                  - bean: {ref: "{{dropZone}}", method: commitStaged}
                  - bean: {ref: "{{dropZone}}", method: rename}
          - bean: {ref: submissions, method: accepted}
