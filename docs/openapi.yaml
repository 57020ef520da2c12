openapi: 3.0.3
info:
  title: Noisewall
  version: '1'
  description: Damage to noise barriers, ranked for repair.
paths:
  /api/v1/assessments/:
    get:
      operationId: assessments_list
      description: All that was computed for each open defect, with the inputs and
        assumptions it rests on.
      parameters:
      - in: query
        name: barrier
        schema:
          type: string
      - in: query
        name: bbox
        schema:
          type: string
      - in: query
        name: code
        schema:
          type: string
        description: A type or a MARCOCCI code.
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: district
        schema:
          type: string
        description: The district of the barrier, or "-" for those without one.
      - in: query
        name: duplicate
        schema:
          type: boolean
        description: Whether it is a probable duplicate.
      - in: query
        name: id
        schema:
          type: string
      - in: query
        name: km_from
        schema: {}
        description: The lowest road kilometre.
      - in: query
        name: km_to
        schema: {}
        description: The highest road kilometre.
      - in: query
        name: lapsed
        schema:
          type: boolean
        description: Whether it has a lapse that no engineer has seen.
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: priority
        schema:
          type: array
          items:
            type: integer
            nullable: true
            enum:
            - 1
            - 2
            - 3
            - 4
        description: |-
          * `1` - Act now
          * `2` - Repair soon
          * `3` - Plan
          * `4` - Observe
        explode: true
        style: form
      - in: query
        name: q
        schema:
          type: string
        description: Words in the id, note, damage, barrier or road.
      - in: query
        name: ranked
        schema:
          type: boolean
        description: Whether the defect has a priority.
      - in: query
        name: road
        schema:
          type: string
        description: The barrier's road, or else the one alongside, in any spelling.
      - in: query
        name: safety_hazard
        schema:
          type: boolean
      - in: query
        name: site_cause
        schema:
          type: array
          items:
            type: string
            enum:
            - buildings
            - lanes
            - storeys
            - terrain
            - wall_end
        description: |-
          * `wall_end` - sound comes round the wall's end
          * `terrain` - the terrain
          * `buildings` - other buildings screen or reflect
          * `lanes` - far lanes and other roads are louder over the wall
          * `storeys` - the upper storeys hear more over the wall, and the back less
        explode: true
        style: form
      - in: query
        name: site_disagrees
        schema:
          type: boolean
        description: Whether the site's figure is far from the worst case.
      - in: query
        name: site_status
        schema:
          type: array
          items:
            type: string
            enum:
            - computed
            - computing
            - failed
            - no_building
            - no_leak
            - no_traffic
            - not_assessed
            - priority_4
        description: |-
          * `computed` - computed
          * `no_building` - no building reached
          * `computing` - being computed
          * `failed` - computation failed
          * `no_traffic` - no traffic data
          * `priority_4` - not for priority 4
          * `no_leak` - no leak
          * `not_assessed` - not assessed
        explode: true
        style: form
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - annoyed
          - rank
          - site_impact
          - sleep_disturbed
        description: |-
          By a site figure, safety hazards stay on top and rows without one come last.

          * `rank` - Rank
          * `site_impact` - Impact on site
          * `annoyed` - Highly annoyed people
          * `sleep_disturbed` - People with disturbed sleep
      - in: query
        name: state
        schema:
          type: array
          items:
            type: string
            enum:
            - dismissed
            - open
            - ordered
            - planned
            - repaired
            - verified
        description: |-
          By default open, planned and ordered.

          * `open` - Open
          * `planned` - Planned
          * `ordered` - Ordered
          * `repaired` - Repaired
          * `verified` - Verified
          * `dismissed` - Dismissed
        explode: true
        style: form
      - in: query
        name: status
        schema:
          type: array
          items:
            type: string
            enum:
            - assessed
            - closed
            - failed
            - incomplete
            - no_leak
            - no_zoning
            - pending
        description: |-
          * `assessed` - Assessed
          * `no_leak` - No leak
          * `pending` - Being computed
          * `incomplete` - Incomplete
          * `no_zoning` - No zoning
          * `failed` - Failed
          * `closed` - Closed
        explode: true
        style: form
      - in: query
        name: worth_measuring
        schema:
          type: boolean
        description: Its priority could change if its size is 30 % off.
      tags:
      - assessments
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAssessmentList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/assessments/{uuid}/:
    get:
      operationId: assessments_retrieve
      description: All that was computed for each open defect, with the inputs and
        assumptions it rests on.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - assessments
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Assessment'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/assignments/:
    get:
      operationId: assignments_list
      description: |-
        Inspections that an engineer has asked for. An inspector gets their own.

        Sending the same one again makes no second. It is 409 if the barrier has another open one, and
        for changing or deleting one that is done.
      parameters:
      - in: query
        name: barrier
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: district
        schema:
          type: string
        description: The district of the barrier, or "-" for those without one.
      - in: query
        name: inspector
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Text in the barrier's id, name, structure number or road.
      - in: query
        name: road
        schema:
          type: string
        description: The barrier's road, or else the one alongside, in any spelling.
      - in: query
        name: state
        schema:
          type: string
          enum:
          - done
          - open
          - overdue
        description: |-
          The open ones include those that are overdue.

          * `open` - Open
          * `overdue` - Overdue
          * `done` - Done
      tags:
      - assignments
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAssignmentList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: assignments_create
      description: |-
        Inspections that an engineer has asked for. An inspector gets their own.

        Sending the same one again makes no second. It is 409 if the barrier has another open one, and
        for changing or deleting one that is done.
      tags:
      - assignments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AssignmentRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Assignment'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/assignments/{uuid}/:
    get:
      operationId: assignments_retrieve
      description: |-
        Inspections that an engineer has asked for. An inspector gets their own.

        Sending the same one again makes no second. It is 409 if the barrier has another open one, and
        for changing or deleting one that is done.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - assignments
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Assignment'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    put:
      operationId: assignments_update
      description: |-
        Inspections that an engineer has asked for. An inspector gets their own.

        Sending the same one again makes no second. It is 409 if the barrier has another open one, and
        for changing or deleting one that is done.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - assignments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AssignmentRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Assignment'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: assignments_partial_update
      description: |-
        Inspections that an engineer has asked for. An inspector gets their own.

        Sending the same one again makes no second. It is 409 if the barrier has another open one, and
        for changing or deleting one that is done.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - assignments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedAssignmentRequest'
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Assignment'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: assignments_destroy
      description: |-
        Inspections that an engineer has asked for. An inspector gets their own.

        Sending the same one again makes no second. It is 409 if the barrier has another open one, and
        for changing or deleting one that is done.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - assignments
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/barriers/:
    get:
      operationId: barriers_list
      description: Noise barriers. When a line changes, its defects and sections keep
        their place.
      parameters:
      - in: query
        name: bbox
        schema:
          type: string
      - in: query
        name: built_from
        schema:
          type: integer
      - in: query
        name: built_to
        schema:
          type: integer
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: district
        schema:
          type: string
        description: The district of the barrier, or "-" for those without one.
      - in: query
        name: id
        schema:
          type: string
      - in: query
        name: material
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: road
        schema:
          type: string
        description: The barrier's road, or else the one alongside, in any spelling.
      - in: query
        name: structure_number
        schema:
          type: string
      - in: query
        name: year_built
        schema:
          type: integer
      tags:
      - barriers
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedBarrierList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: barriers_create
      description: Noise barriers. When a line changes, its defects and sections keep
        their place.
      tags:
      - barriers
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BarrierRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Barrier'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/barriers/{uuid}/:
    get:
      operationId: barriers_retrieve
      description: Noise barriers. When a line changes, its defects and sections keep
        their place.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - barriers
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Barrier'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    put:
      operationId: barriers_update
      description: Noise barriers. When a line changes, its defects and sections keep
        their place.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - barriers
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BarrierRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Barrier'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: barriers_partial_update
      description: Noise barriers. When a line changes, its defects and sections keep
        their place.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - barriers
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedBarrierRequest'
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Barrier'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/buildings/:
    get:
      operationId: buildings_list
      description: Buildings. One without a class takes that of its zone.
      parameters:
      - in: query
        name: bbox
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: layer
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: zone_class
        schema:
          type: string
          title: Class
          enum:
          - commercial
          - industrial
          - mixed
          - open
          - residential
          - sensitive
        description: |-
          * `sensitive` - Sensitive
          * `residential` - Residential
          * `mixed` - Mixed
          * `commercial` - Commercial
          * `industrial` - Industrial
          * `open` - Open land
      tags:
      - buildings
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedBuildingList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/buildings/{id}/levels/:
    get:
      operationId: buildings_levels_retrieve
      description: Any building's levels by façade and storey, and what each repair
        gains there.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - buildings
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BuildingLevels'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/buildings/{id}/:
    get:
      operationId: buildings_retrieve
      description: Buildings. One without a class takes that of its zone.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        description: A unique integer value identifying this building.
        required: true
      tags:
      - buildings
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Building'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/calc/absorption/:
    post:
      operationId: calc_absorption_create
      description: Answers one object, or a list of up to 1,000 with a list. Nothing
        is stored.
      tags:
      - calc
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AbsorptionRequest'
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AbsorptionResult'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/calc/adrienne/:
    post:
      operationId: calc_adrienne_create
      description: Answers one object, or a list of up to 1,000 with a list. Nothing
        is stored.
      tags:
      - calc
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AdrienneRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AdrienneResult'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/calc/facade/:
    post:
      operationId: calc_facade_create
      description: Answers one object, or a list of up to 1,000 with a list. Nothing
        is stored.
      tags:
      - calc
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FacadeRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FacadeResult'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/calc/insitu/:
    post:
      operationId: calc_insitu_create
      description: Answers one object, or a list of up to 1,000 with a list. Nothing
        is stored.
      tags:
      - calc
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InsituRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InsituResult'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/calc/leak/:
    post:
      operationId: calc_leak_create
      description: Answers one object, or a list of up to 1,000 with a list. Nothing
        is stored.
      tags:
      - calc
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/LeakRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LeakResult'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/calc/road/:
    post:
      operationId: calc_road_create
      description: Answers one object, or a list of up to 1,000 with a list. Nothing
        is stored.
      tags:
      - calc
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RoadRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RoadResult'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/calc/screening/:
    post:
      operationId: calc_screening_create
      description: Answers one object, or a list of up to 1,000 with a list. Nothing
        is stored.
      tags:
      - calc
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ScreeningRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ScreeningResult'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/calc/site/:
    post:
      operationId: calc_site_create
      description: Answers one object, or a list of up to 1,000 with a list. Nothing
        is stored.
      tags:
      - calc
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SiteRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SiteResult'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/calc/window/:
    post:
      operationId: calc_window_create
      description: Answers one object, or a list of up to 1,000 with a list. Nothing
        is stored.
      tags:
      - calc
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WindowRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WindowResult'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/catalogue/codes/:
    get:
      operationId: catalogue_codes_list
      description: The 42 MARCOCCI codes.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - catalogue
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDamageCodeList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/catalogue/codes/{code}/:
    get:
      operationId: catalogue_codes_retrieve
      description: The 42 MARCOCCI codes.
      parameters:
      - in: path
        name: code
        schema:
          type: string
        description: A unique value identifying this damage code.
        required: true
      tags:
      - catalogue
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DamageCode'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/catalogue/materials/:
    get:
      operationId: catalogue_materials_list
      description: Wall materials, with the thickness assumed for each.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - catalogue
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMaterialList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/catalogue/materials/{key}/:
    get:
      operationId: catalogue_materials_retrieve
      description: Wall materials, with the thickness assumed for each.
      parameters:
      - in: path
        name: key
        schema:
          type: string
        description: A unique value identifying this material.
        required: true
      tags:
      - catalogue
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Material'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/catalogue/types/:
    get:
      operationId: catalogue_types_list
      description: The 20 acoustic damage types.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - catalogue
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDamageTypeList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/catalogue/types/{code}/:
    get:
      operationId: catalogue_types_retrieve
      description: The 20 acoustic damage types.
      parameters:
      - in: path
        name: code
        schema:
          type: string
        description: A unique value identifying this acoustic damage type.
        required: true
      tags:
      - catalogue
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DamageType'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/changes/:
    get:
      operationId: changes_retrieve
      description: What was created, changed or removed. A row whose rank alone has
        moved is not listed.
      parameters:
      - in: query
        name: cursor
        schema:
          type: integer
          maximum: 4611686018427387904
          minimum: 0
          format: int64
          default: 0
        description: From the last answer. 0 gives everything.
      - in: query
        name: page_size
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: since
        schema:
          type: string
          format: date-time
        description: For a first call without a cursor.
      tags:
      - changes
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Changes'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/defects/:
    get:
      operationId: defects_list
      description: Defects as they were recorded, repaired ones included.
      parameters:
      - in: query
        name: barrier
        schema:
          type: string
      - in: query
        name: bbox
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: id
        schema:
          type: string
      - in: query
        name: inspection
        schema:
          type: string
          format: uuid
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: repaired
        schema:
          type: boolean
      - in: query
        name: safety_hazard
        schema:
          type: boolean
      tags:
      - defects
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDefectList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/defects/{uuid}/:
    get:
      operationId: defects_retrieve
      description: Defects as they were recorded, repaired ones included.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - defects
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Defect'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    put:
      operationId: defects_update
      description: |-
        Create or replace a defect under a UUID of the client's choosing.

        201 for a new one; 200 for the same content again, or for a change that is based on the
        current version or has a matching If-Match; otherwise 409.
        Then what was sent is kept for an engineer to decide.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - defects
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DefectRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Defect'
          description: ''
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Defect'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: defects_destroy
      description: Defects as they were recorded, repaired ones included.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - defects
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/defects/{uuid}/noise-map/:
    get:
      operationId: defects_noise_map_retrieve
      description: The levels by day and night round a defect, and the increase by
        leaks, at 2.8 m.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - defects
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NoiseMap'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    put:
      operationId: defects_noise_map_update
      description: Have the map computed, unless that is under way. GET gives the
        progress.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - defects
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NoiseMap'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/exports/{table}.{kind}:
    get:
      operationId: exports_._retrieve
      description: A file of the rows that the filter chooses. CSV suits a German
        Excel unless `plain`.
      parameters:
      - in: query
        name: barrier
        schema:
          type: string
      - in: query
        name: bbox
        schema:
          type: string
      - in: query
        name: code
        schema:
          type: string
        description: A type or a MARCOCCI code.
      - in: query
        name: district
        schema:
          type: string
        description: The district of the barrier, or "-" for those without one.
      - in: query
        name: duplicate
        schema:
          type: boolean
        description: Whether it is a probable duplicate.
      - in: query
        name: id
        schema:
          type: string
      - in: path
        name: kind
        schema:
          type: string
          enum:
          - csv
          - geojson
          - gpkg
          - json
          - pdf
          - xlsx
        required: true
      - in: query
        name: km_from
        schema: {}
        description: The lowest road kilometre.
      - in: query
        name: km_to
        schema: {}
        description: The highest road kilometre.
      - in: query
        name: lapsed
        schema:
          type: boolean
        description: Whether it has a lapse that no engineer has seen.
      - in: query
        name: plain
        schema:
          type: boolean
        description: CSV with commas and decimal points.
      - in: query
        name: priority
        schema:
          type: array
          items:
            type: integer
            nullable: true
            enum:
            - 1
            - 2
            - 3
            - 4
        description: |-
          * `1` - Act now
          * `2` - Repair soon
          * `3` - Plan
          * `4` - Observe
        explode: true
        style: form
      - in: query
        name: q
        schema:
          type: string
        description: Words in the id, note, damage, barrier or road.
      - in: query
        name: ranked
        schema:
          type: boolean
        description: Whether the defect has a priority.
      - in: query
        name: road
        schema:
          type: string
        description: The barrier's road, or else the one alongside, in any spelling.
      - in: query
        name: safety_hazard
        schema:
          type: boolean
      - in: query
        name: site_cause
        schema:
          type: array
          items:
            type: string
            enum:
            - buildings
            - lanes
            - storeys
            - terrain
            - wall_end
        description: |-
          * `wall_end` - sound comes round the wall's end
          * `terrain` - the terrain
          * `buildings` - other buildings screen or reflect
          * `lanes` - far lanes and other roads are louder over the wall
          * `storeys` - the upper storeys hear more over the wall, and the back less
        explode: true
        style: form
      - in: query
        name: site_disagrees
        schema:
          type: boolean
        description: Whether the site's figure is far from the worst case.
      - in: query
        name: site_status
        schema:
          type: array
          items:
            type: string
            enum:
            - computed
            - computing
            - failed
            - no_building
            - no_leak
            - no_traffic
            - not_assessed
            - priority_4
        description: |-
          * `computed` - computed
          * `no_building` - no building reached
          * `computing` - being computed
          * `failed` - computation failed
          * `no_traffic` - no traffic data
          * `priority_4` - not for priority 4
          * `no_leak` - no leak
          * `not_assessed` - not assessed
        explode: true
        style: form
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - annoyed
          - rank
          - site_impact
          - sleep_disturbed
        description: |-
          By a site figure, safety hazards stay on top and rows without one come last.

          * `rank` - Rank
          * `site_impact` - Impact on site
          * `annoyed` - Highly annoyed people
          * `sleep_disturbed` - People with disturbed sleep
      - in: query
        name: state
        schema:
          type: array
          items:
            type: string
            enum:
            - dismissed
            - open
            - ordered
            - planned
            - repaired
            - verified
        description: |-
          By default open, planned and ordered.

          * `open` - Open
          * `planned` - Planned
          * `ordered` - Ordered
          * `repaired` - Repaired
          * `verified` - Verified
          * `dismissed` - Dismissed
        explode: true
        style: form
      - in: query
        name: status
        schema:
          type: array
          items:
            type: string
            enum:
            - assessed
            - closed
            - failed
            - incomplete
            - no_leak
            - no_zoning
            - pending
        description: |-
          * `assessed` - Assessed
          * `no_leak` - No leak
          * `pending` - Being computed
          * `incomplete` - Incomplete
          * `no_zoning` - No zoning
          * `failed` - Failed
          * `closed` - Closed
        explode: true
        style: form
      - in: path
        name: table
        schema:
          type: string
          enum:
          - barriers
          - defects
          - priorities
        required: true
      - in: query
        name: worth_measuring
        schema:
          type: boolean
        description: Its priority could change if its size is 30 % off.
      tags:
      - exports
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/geo+json:
              schema: {}
            application/geopackage+sqlite3:
              schema:
                type: string
                format: binary
            application/json:
              schema: {}
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/inspections/:
    get:
      operationId: inspections_list
      description: Inspections. Whoever creates one is its inspector.
      parameters:
      - in: query
        name: barrier
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: district
        schema:
          type: string
        description: The district of the barrier, or "-" for those without one.
      - in: query
        name: is_finished
        schema:
          type: boolean
      - in: query
        name: kind
        schema:
          type: string
          enum:
          - acceptance
          - main
          - routine
          - special
        description: |-
          * `routine` - Routine inspection
          * `main` - Main inspection
          * `special` - After an accident, storm or complaint
          * `acceptance` - Acceptance of new work or a repair
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: road
        schema:
          type: string
        description: The barrier's road, or else the one alongside, in any spelling.
      - in: query
        name: since
        schema:
          type: string
          format: date
      tags:
      - inspections
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedInspectionList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: inspections_create
      description: Inspections. Whoever creates one is its inspector.
      tags:
      - inspections
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InspectionRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Inspection'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/inspections-due/:
    get:
      operationId: inspections_due_list
      description: Barriers whose main or routine inspection is due.
      parameters:
      - in: query
        name: assigned
        schema:
          type: boolean
        description: Whether a main or routine inspection is assigned.
      - in: query
        name: built_from
        schema:
          type: integer
        description: Built from
      - in: query
        name: built_to
        schema:
          type: integer
        description: Built until
      - in: query
        name: condition
        schema:
          type: string
          enum:
          - damaged
          - hazard
          - rated_2
          - rated_3
          - sound
          - urgent
        description: |-
          Condition

          * `hazard` - A safety hazard
          * `urgent` - Priority 1 or 2
          * `rated_3` - A rating of 3 or 4
          * `rated_2` - A rating of 2 or worse
          * `damaged` - Any open defect
          * `sound` - No open defect
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: district
        schema:
          type: string
        description: The district of the barrier, or "-" for those without one.
      - in: query
        name: due
        schema:
          type: string
          enum:
          - later
          - no_main
          - now
          - soon
        description: |-
          Next inspection

          * `now` - Due now
          * `soon` - Within a year
          * `later` - Due later
          * `no_main` - No main inspection on record
      - in: query
        name: id
        schema:
          type: string
      - in: query
        name: lacking
        schema:
          type: string
        description: 'With any value: the height or the road side is not known.'
      - in: query
        name: material
        schema:
          type: string
        description: In any section; "-" for one not known.
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Text in the id, name, structure number or road.
      - in: query
        name: road
        schema:
          type: string
        description: The barrier's road, or else the one alongside, in any spelling.
      tags:
      - inspections-due
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDueList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/inspections/{uuid}/:
    get:
      operationId: inspections_retrieve
      description: Inspections. Whoever creates one is its inspector.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - inspections
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Inspection'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    put:
      operationId: inspections_update
      description: Inspections. Whoever creates one is its inspector.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - inspections
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InspectionRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Inspection'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: inspections_partial_update
      description: Inspections. Whoever creates one is its inspector.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - inspections
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedInspectionRequest'
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Inspection'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/inventory/:
    get:
      operationId: inventory_retrieve
      description: Length and area by material. Each section counts with its own material
        and height.
      parameters:
      - in: query
        name: assigned
        schema:
          type: boolean
        description: Whether a main or routine inspection is assigned.
      - in: query
        name: built_from
        schema:
          type: integer
        description: Built from
      - in: query
        name: built_to
        schema:
          type: integer
        description: Built until
      - in: query
        name: condition
        schema:
          type: string
          enum:
          - damaged
          - hazard
          - rated_2
          - rated_3
          - sound
          - urgent
        description: |-
          Condition

          * `hazard` - A safety hazard
          * `urgent` - Priority 1 or 2
          * `rated_3` - A rating of 3 or 4
          * `rated_2` - A rating of 2 or worse
          * `damaged` - Any open defect
          * `sound` - No open defect
      - in: query
        name: district
        schema:
          type: string
        description: The district of the barrier, or "-" for those without one.
      - in: query
        name: due
        schema:
          type: string
          enum:
          - later
          - no_main
          - now
          - soon
        description: |-
          Next inspection

          * `now` - Due now
          * `soon` - Within a year
          * `later` - Due later
          * `no_main` - No main inspection on record
      - in: query
        name: id
        schema:
          type: string
      - in: query
        name: lacking
        schema:
          type: string
        description: 'With any value: the height or the road side is not known.'
      - in: query
        name: material
        schema:
          type: string
        description: In any section; "-" for one not known.
      - in: query
        name: q
        schema:
          type: string
        description: Text in the id, name, structure number or road.
      - in: query
        name: road
        schema:
          type: string
        description: The barrier's road, or else the one alongside, in any spelling.
      tags:
      - inventory
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Inventory'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/kilometre-posts/:
    get:
      operationId: kilometre_posts_list
      description: Points whose kilometre is known. Two give a road's lines their
        kilometres.
      parameters:
      - in: query
        name: bbox
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: id
        schema:
          type: string
      - in: query
        name: layer
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: road
        schema:
          type: string
        description: 'In any spelling: A5, BAB 5.'
      tags:
      - kilometre-posts
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedKilometrePostList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: kilometre_posts_create
      description: Points whose kilometre is known. Two give a road's lines their
        kilometres.
      tags:
      - kilometre-posts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/KilometrePostRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/KilometrePost'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/kilometre-posts/{uuid}/:
    get:
      operationId: kilometre_posts_retrieve
      description: Points whose kilometre is known. Two give a road's lines their
        kilometres.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - kilometre-posts
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/KilometrePost'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    put:
      operationId: kilometre_posts_update
      description: Points whose kilometre is known. Two give a road's lines their
        kilometres.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - kilometre-posts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/KilometrePostRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/KilometrePost'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: kilometre_posts_partial_update
      description: Points whose kilometre is known. Two give a road's lines their
        kilometres.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - kilometre-posts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedKilometrePostRequest'
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/KilometrePost'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: kilometre_posts_destroy
      description: Points whose kilometre is known. Two give a road's lines their
        kilometres.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - kilometre-posts
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/me/:
    get:
      operationId: me_retrieve
      description: Whoever asks. Pages open with their usual district; the API never
        applies it.
      tags:
      - me
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Me'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    put:
      operationId: me_update
      description: Whoever asks. Pages open with their usual district; the API never
        applies it.
      tags:
      - me
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MeRequest'
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Me'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: me_partial_update
      description: Whoever asks. Pages open with their usual district; the API never
        applies it.
      tags:
      - me
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedMeRequest'
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Me'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/measurements/:
    get:
      operationId: measurements_list
      description: The measurement after EN 1793-6 that counts, under its defect's
        UUID.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - measurements
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMeasurementList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/measurements/{uuid}/:
    get:
      operationId: measurements_retrieve
      description: The measurement after EN 1793-6 that counts, under its defect's
        UUID.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - measurements
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Measurement'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    put:
      operationId: measurements_update
      description: Add a measurement to the defect's series. The answer is the newest
        of that.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - measurements
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MeasurementRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Measurement'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: measurements_destroy
      description: The measurement after EN 1793-6 that counts, under its defect's
        UUID.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - measurements
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/overview/:
    get:
      operationId: overview_retrieve
      description: The whole network, or a district, in a few figures.
      parameters:
      - in: query
        name: district
        schema:
          type: string
      tags:
      - overview
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Overview'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/photos/:
    get:
      operationId: photos_list
      description: |-
        Photos of defects. One that a tablet has announced but not yet sent is `missing`.

        The time and place of an upload come from its EXIF data.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: defect
        schema:
          type: string
          format: uuid
        description: With those of the defects that were merged into it.
      - in: query
        name: inspection
        schema:
          type: string
          format: uuid
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - photos
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedPhotoList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: photos_create
      description: |-
        Photos of defects. One that a tablet has announced but not yet sent is `missing`.

        The time and place of an upload come from its EXIF data.
      tags:
      - photos
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PhotoRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Photo'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/photos/{uuid}/:
    get:
      operationId: photos_retrieve
      description: |-
        Photos of defects. One that a tablet has announced but not yet sent is `missing`.

        The time and place of an upload come from its EXIF data.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - photos
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Photo'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: photos_destroy
      description: |-
        Photos of defects. One that a tablet has announced but not yet sent is `missing`.

        The time and place of an upload come from its EXIF data.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - photos
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/photos/{uuid}/content/:
    get:
      operationId: photos_content_retrieve
      description: |-
        Photos of defects. One that a tablet has announced but not yet sent is `missing`.

        The time and place of an upload come from its EXIF data.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - photos
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            image/jpeg:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/planning-settings/:
    get:
      operationId: planning_settings_retrieve
      description: The set-up cost for each barrier, the currency, and the years between
        inspections.
      tags:
      - planning-settings
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PlanningSettings'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    put:
      operationId: planning_settings_update
      description: The set-up cost for each barrier, the currency, and the years between
        inspections.
      tags:
      - planning-settings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PlanningSettingsRequest'
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PlanningSettings'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: planning_settings_partial_update
      description: The set-up cost for each barrier, the currency, and the years between
        inspections.
      tags:
      - planning-settings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedPlanningSettingsRequest'
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PlanningSettings'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/plans/:
    get:
      operationId: plans_list
      description: 'Budget plans. Creating or changing one computes it: ask until
        its status is `draft`.'
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: district
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - plans
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedPlanList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: plans_create
      description: 'Budget plans. Creating or changing one computes it: ask until
        its status is `draft`.'
      tags:
      - plans
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PlanRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Plan'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/plans/{uuid}/:
    get:
      operationId: plans_retrieve
      description: 'Budget plans. Creating or changing one computes it: ask until
        its status is `draft`.'
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - plans
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Plan'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    put:
      operationId: plans_update
      description: 'Budget plans. Creating or changing one computes it: ask until
        its status is `draft`.'
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - plans
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PlanRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Plan'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: plans_partial_update
      description: 'Budget plans. Creating or changing one computes it: ask until
        its status is `draft`.'
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - plans
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedPlanRequest'
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Plan'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: plans_destroy
      description: 'Budget plans. Creating or changing one computes it: ask until
        its status is `draft`.'
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - plans
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/plans/{uuid}/advance/:
    post:
      operationId: plans_advance_create
      description: Mark an approved plan's defects as ordered, repaired or verified.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - plans
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AdvanceRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Progress'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/plans/{uuid}/approve/:
    post:
      operationId: plans_approve_create
      description: Freeze the plan, and mark its defects as planned.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - plans
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Plan'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/plans/{uuid}/items/:
    get:
      operationId: plans_items_list
      description: The chosen repairs, with the figures that the plan rested on.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: district
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - plans
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedPlanItemList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/plans/{uuid}/pdf/:
    get:
      operationId: plans_pdf_retrieve
      description: 'Budget plans. Creating or changing one computes it: ask until
        its status is `draft`.'
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - plans
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/plans/{uuid}/progress/:
    get:
      operationId: plans_progress_retrieve
      description: The states of the plan's defects now.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - plans
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Progress'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/plans/{uuid}/take-out/:
    post:
      operationId: plans_take_out_create
      description: Free one defect of an approved plan for other plans.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - plans
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TakingOutRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Plan'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/plans/{uuid}/undo/:
    post:
      operationId: plans_undo_create
      description: Take the latest `advance` back.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - plans
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Undone'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/plans/{uuid}/withdraw/:
    post:
      operationId: plans_withdraw_create
      description: End an approved plan. Its figures and documents stay, and its defects
        are free again.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - plans
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WithdrawalRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Plan'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/plans/{uuid}/work-order/:
    get:
      operationId: plans_work_order_retrieve
      description: 'Budget plans. Creating or changing one computes it: ask until
        its status is `draft`.'
      parameters:
      - in: query
        name: barrier
        schema:
          type: string
        required: true
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - plans
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/priorities/:
    get:
      operationId: priorities_list
      description: Open defects, most urgent first. Those without a priority come
        last.
      parameters:
      - in: query
        name: barrier
        schema:
          type: string
      - in: query
        name: bbox
        schema:
          type: string
      - in: query
        name: code
        schema:
          type: string
        description: A type or a MARCOCCI code.
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: district
        schema:
          type: string
        description: The district of the barrier, or "-" for those without one.
      - in: query
        name: duplicate
        schema:
          type: boolean
        description: Whether it is a probable duplicate.
      - in: query
        name: id
        schema:
          type: string
      - in: query
        name: km_from
        schema: {}
        description: The lowest road kilometre.
      - in: query
        name: km_to
        schema: {}
        description: The highest road kilometre.
      - in: query
        name: lapsed
        schema:
          type: boolean
        description: Whether it has a lapse that no engineer has seen.
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: priority
        schema:
          type: array
          items:
            type: integer
            nullable: true
            enum:
            - 1
            - 2
            - 3
            - 4
        description: |-
          * `1` - Act now
          * `2` - Repair soon
          * `3` - Plan
          * `4` - Observe
        explode: true
        style: form
      - in: query
        name: q
        schema:
          type: string
        description: Words in the id, note, damage, barrier or road.
      - in: query
        name: ranked
        schema:
          type: boolean
        description: Whether the defect has a priority.
      - in: query
        name: road
        schema:
          type: string
        description: The barrier's road, or else the one alongside, in any spelling.
      - in: query
        name: safety_hazard
        schema:
          type: boolean
      - in: query
        name: site_cause
        schema:
          type: array
          items:
            type: string
            enum:
            - buildings
            - lanes
            - storeys
            - terrain
            - wall_end
        description: |-
          * `wall_end` - sound comes round the wall's end
          * `terrain` - the terrain
          * `buildings` - other buildings screen or reflect
          * `lanes` - far lanes and other roads are louder over the wall
          * `storeys` - the upper storeys hear more over the wall, and the back less
        explode: true
        style: form
      - in: query
        name: site_disagrees
        schema:
          type: boolean
        description: Whether the site's figure is far from the worst case.
      - in: query
        name: site_status
        schema:
          type: array
          items:
            type: string
            enum:
            - computed
            - computing
            - failed
            - no_building
            - no_leak
            - no_traffic
            - not_assessed
            - priority_4
        description: |-
          * `computed` - computed
          * `no_building` - no building reached
          * `computing` - being computed
          * `failed` - computation failed
          * `no_traffic` - no traffic data
          * `priority_4` - not for priority 4
          * `no_leak` - no leak
          * `not_assessed` - not assessed
        explode: true
        style: form
      - in: query
        name: sort
        schema:
          type: string
          enum:
          - annoyed
          - rank
          - site_impact
          - sleep_disturbed
        description: |-
          By a site figure, safety hazards stay on top and rows without one come last.

          * `rank` - Rank
          * `site_impact` - Impact on site
          * `annoyed` - Highly annoyed people
          * `sleep_disturbed` - People with disturbed sleep
      - in: query
        name: state
        schema:
          type: array
          items:
            type: string
            enum:
            - dismissed
            - open
            - ordered
            - planned
            - repaired
            - verified
        description: |-
          By default open, planned and ordered.

          * `open` - Open
          * `planned` - Planned
          * `ordered` - Ordered
          * `repaired` - Repaired
          * `verified` - Verified
          * `dismissed` - Dismissed
        explode: true
        style: form
      - in: query
        name: status
        schema:
          type: array
          items:
            type: string
            enum:
            - assessed
            - closed
            - failed
            - incomplete
            - no_leak
            - no_zoning
            - pending
        description: |-
          * `assessed` - Assessed
          * `no_leak` - No leak
          * `pending` - Being computed
          * `incomplete` - Incomplete
          * `no_zoning` - No zoning
          * `failed` - Failed
          * `closed` - Closed
        explode: true
        style: form
      - in: query
        name: worth_measuring
        schema:
          type: boolean
        description: Its priority could change if its size is 30 % off.
      tags:
      - priorities
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedPriorityRowList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/priorities/{uuid}/:
    get:
      operationId: priorities_retrieve
      description: Open defects, most urgent first. Those without a priority come
        last.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - priorities
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PriorityRow'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/rates/:
    get:
      operationId: rates_list
      description: Unit rates, by acoustic type or MARCOCCI code. Giving an amount
        ends a placeholder.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - rates
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRateList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/rates/{code}/:
    get:
      operationId: rates_retrieve
      description: Unit rates, by acoustic type or MARCOCCI code. Giving an amount
        ends a placeholder.
      parameters:
      - in: path
        name: code
        schema:
          type: string
        description: A unique value identifying this rate.
        required: true
      tags:
      - rates
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Rate'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    put:
      operationId: rates_update
      description: Unit rates, by acoustic type or MARCOCCI code. Giving an amount
        ends a placeholder.
      parameters:
      - in: path
        name: code
        schema:
          type: string
        description: A unique value identifying this rate.
        required: true
      tags:
      - rates
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RateRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Rate'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: rates_partial_update
      description: Unit rates, by acoustic type or MARCOCCI code. Giving an amount
        ends a placeholder.
      parameters:
      - in: path
        name: code
        schema:
          type: string
        description: A unique value identifying this rate.
        required: true
      tags:
      - rates
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedRateRequest'
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Rate'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/readings/:
    get:
      operationId: readings_list
      description: Every measurement of a defect, or of an intact stretch of a barrier.
      parameters:
      - in: query
        name: barrier
        schema:
          type: string
          format: uuid
        description: Gives those of its stretches.
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: defect
        schema:
          type: string
          format: uuid
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - readings
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedReadingList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/readings/{uuid}/:
    get:
      operationId: readings_retrieve
      description: Every measurement of a defect, or of an intact stretch of a barrier.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - readings
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Reading'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    put:
      operationId: readings_update
      description: Add one under a UUID that the client picks. Sending it again is
        harmless.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - readings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReadingRequest'
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Reading'
          description: ''
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Reading'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: readings_destroy
      description: Withdraw it. It stays stored, and the one before it counts again.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - readings
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/readings/{uuid}/recordings/{id}/:
    get:
      operationId: readings_recordings_retrieve
      description: A file as it was uploaded.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        description: A unique integer value identifying this measurement.
        required: true
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - readings
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/records/:
    post:
      operationId: records_create
      description: |-
        Deliver one record from a tablet's outbox.

        201 if it was stored, 200 for a replay, 409 if it was kept as a conflict. Only these three
        carry a receipt; after any other answer the sender must keep the record.
      tags:
      - records
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RecordRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Receipt'
          description: ''
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Receipt'
          description: ''
        '409':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Receipt'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/register/:
    get:
      operationId: register_list
      description: Each barrier's size, condition and next inspection, as the list
        of barriers shows them.
      parameters:
      - in: query
        name: assigned
        schema:
          type: boolean
        description: Whether a main or routine inspection is assigned.
      - in: query
        name: built_from
        schema:
          type: integer
        description: Built from
      - in: query
        name: built_to
        schema:
          type: integer
        description: Built until
      - in: query
        name: condition
        schema:
          type: string
          enum:
          - damaged
          - hazard
          - rated_2
          - rated_3
          - sound
          - urgent
        description: |-
          Condition

          * `hazard` - A safety hazard
          * `urgent` - Priority 1 or 2
          * `rated_3` - A rating of 3 or 4
          * `rated_2` - A rating of 2 or worse
          * `damaged` - Any open defect
          * `sound` - No open defect
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: district
        schema:
          type: string
        description: The district of the barrier, or "-" for those without one.
      - in: query
        name: due
        schema:
          type: string
          enum:
          - later
          - no_main
          - now
          - soon
        description: |-
          Next inspection

          * `now` - Due now
          * `soon` - Within a year
          * `later` - Due later
          * `no_main` - No main inspection on record
      - in: query
        name: id
        schema:
          type: string
      - in: query
        name: lacking
        schema:
          type: string
        description: 'With any value: the height or the road side is not known.'
      - in: query
        name: material
        schema:
          type: string
        description: In any section; "-" for one not known.
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Text in the id, name, structure number or road.
      - in: query
        name: road
        schema:
          type: string
        description: The barrier's road, or else the one alongside, in any spelling.
      tags:
      - register
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRegisterEntryList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/register/{uuid}/:
    get:
      operationId: register_retrieve
      description: Each barrier's size, condition and next inspection, as the list
        of barriers shows them.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - register
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RegisterEntry'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/register/{uuid}/history/:
    get:
      operationId: register_history_list
      description: Who changed the barrier, the latest first.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - register
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: '#/components/schemas/Event'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/repairs/:
    get:
      operationId: repairs_list
      description: What the authority has decided about each defect, under the defect's
        UUID.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: id
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: state
        schema:
          type: array
          items:
            type: string
            enum:
            - dismissed
            - open
            - ordered
            - planned
            - repaired
            - verified
        description: |-
          * `open` - Open
          * `planned` - Planned
          * `ordered` - Ordered
          * `repaired` - Repaired
          * `verified` - Verified
          * `dismissed` - Dismissed
        explode: true
        style: form
      tags:
      - repairs
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRepairList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/repairs/{uuid}/:
    get:
      operationId: repairs_retrieve
      description: What the authority has decided about each defect, under the defect's
        UUID.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - repairs
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Repair'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: repairs_partial_update
      description: Change the state, override the priority (null ends that), or give
        a cost.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - repairs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedRepairRequest'
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Repair'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/repairs/{uuid}/acknowledge/:
    post:
      operationId: repairs_acknowledge_create
      description: Say that you have seen the defect's lapses.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - repairs
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Repair'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/repairs/{uuid}/history/:
    get:
      operationId: repairs_history_list
      description: Every change to the defect and to the decisions about it, the latest
        first.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - repairs
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: '#/components/schemas/Event'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/repairs/{uuid}/merge/:
    post:
      operationId: repairs_merge_create
      description: Merge this defect into the other, which then shows the photos and
        history of both.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - repairs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OtherDefectRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Repair'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/repairs/{uuid}/tell-apart/:
    post:
      operationId: repairs_tell_apart_create
      description: Say that this leak and the other are no duplicates.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - repairs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OtherDefectRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Repair'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/roads/:
    get:
      operationId: roads_list
      description: 'The lines of roads. A line''s traffic is what it carries: one
        direction''s if it is one-way.'
      parameters:
      - in: query
        name: bbox
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: id
        schema:
          type: string
      - in: query
        name: layer
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: road
        schema:
          type: string
        description: 'In any spelling: A5, BAB 5.'
      tags:
      - roads
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRoadLineList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: roads_create
      description: 'The lines of roads. A line''s traffic is what it carries: one
        direction''s if it is one-way.'
      tags:
      - roads
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RoadLineRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RoadLine'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/roads/{uuid}/:
    get:
      operationId: roads_retrieve
      description: 'The lines of roads. A line''s traffic is what it carries: one
        direction''s if it is one-way.'
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - roads
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RoadLine'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    put:
      operationId: roads_update
      description: 'The lines of roads. A line''s traffic is what it carries: one
        direction''s if it is one-way.'
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - roads
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RoadLineRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RoadLine'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: roads_partial_update
      description: 'The lines of roads. A line''s traffic is what it carries: one
        direction''s if it is one-way.'
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - roads
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedRoadLineRequest'
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RoadLine'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: roads_destroy
      description: 'The lines of roads. A line''s traffic is what it carries: one
        direction''s if it is one-way.'
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - roads
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/terrain-coverage/:
    get:
      operationId: terrain_coverage_list
      description: For each barrier, how much of the ground beside it has heights.
      parameters:
      - in: query
        name: bbox
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: id
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - terrain-coverage
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTerrainCoverageList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/terrain-layers/:
    get:
      operationId: terrain_layers_list
      description: Layers of terrain. Where they overlap the finer one counts, and
        then the newer.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - terrain-layers
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTerrainLayerList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/terrain-layers/{id}/:
    get:
      operationId: terrain_layers_retrieve
      description: Layers of terrain. Where they overlap the finer one counts, and
        then the newer.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        description: A unique integer value identifying this terrain layer.
        required: true
      tags:
      - terrain-layers
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TerrainLayer'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/traffic-counts/:
    get:
      operationId: traffic_counts_list
      description: The traffic of a stretch in both directions together. It goes before
        that of the lines.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: road
        schema:
          type: string
        description: 'In any spelling: A5, BAB 5.'
      tags:
      - traffic-counts
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTrafficCountList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: traffic_counts_create
      description: The traffic of a stretch in both directions together. It goes before
        that of the lines.
      tags:
      - traffic-counts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TrafficCountRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TrafficCount'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/traffic-counts/{uuid}/:
    get:
      operationId: traffic_counts_retrieve
      description: The traffic of a stretch in both directions together. It goes before
        that of the lines.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - traffic-counts
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TrafficCount'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    put:
      operationId: traffic_counts_update
      description: The traffic of a stretch in both directions together. It goes before
        that of the lines.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - traffic-counts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TrafficCountRequest'
        required: true
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TrafficCount'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: traffic_counts_partial_update
      description: The traffic of a stretch in both directions together. It goes before
        that of the lines.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - traffic-counts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedTrafficCountRequest'
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TrafficCount'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: traffic_counts_destroy
      description: The traffic of a stretch in both directions together. It goes before
        that of the lines.
      parameters:
      - in: path
        name: uuid
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - traffic-counts
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/zone-classes/:
    get:
      operationId: zone_classes_list
      description: The six classes, with the weight that each has in the ranking.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - zone-classes
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedZoneClassList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/zone-classes/{key}/:
    get:
      operationId: zone_classes_retrieve
      description: The six classes, with the weight that each has in the ranking.
      parameters:
      - in: path
        name: key
        schema:
          enum:
          - sensitive
          - residential
          - mixed
          - commercial
          - industrial
          - open
          type: string
          description: |-
            * `sensitive` - Sensitive
            * `residential` - Residential
            * `mixed` - Mixed
            * `commercial` - Commercial
            * `industrial` - Industrial
            * `open` - Open land
          title: Class
        required: true
      tags:
      - zone-classes
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ZoneClass'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/zones/:
    get:
      operationId: zones_list
      description: Zones. One without a class counts as no zone.
      parameters:
      - in: query
        name: bbox
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: layer
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: zone_class
        schema:
          type: string
          title: Class
          enum:
          - commercial
          - industrial
          - mixed
          - open
          - residential
          - sensitive
        description: |-
          * `sensitive` - Sensitive
          * `residential` - Residential
          * `mixed` - Mixed
          * `commercial` - Commercial
          * `industrial` - Industrial
          * `open` - Open land
      tags:
      - zones
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedZoneList'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/zones/{id}/:
    get:
      operationId: zones_retrieve
      description: Zones. One without a class counts as no zone.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        description: A unique integer value identifying this zone.
        required: true
      tags:
      - zones
      security:
      - token: []
      - tokenAsPassword: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Zone'
          description: ''
        4XX:
          description: The request was refused.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
components:
  schemas:
    AbsorptionGroupEnum:
      enum:
      - A1
      - A2
      - A3
      - A4
      type: string
      description: |-
        * `A1` - A1
        * `A2` - A2
        * `A3` - A3
        * `A4` - A4
    AbsorptionRequest:
      type: object
      description: A calculator's input. A field that is null counts as not given.
      properties:
        impedance:
          type: array
          items:
            type: number
            format: double
          description: '[re, im], divided by ρc'
          maxItems: 2
          minItems: 2
        dl_alpha_db:
          type: number
          format: double
          nullable: true
        absorption_group:
          nullable: true
          description: |-
            Of ZTV-Lsw 06, in place of dl_alpha_db. It stands for the group's least value.

            * `A1` - A1
            * `A2` - A2
            * `A3` - A3
            * `A4` - A4
          oneOf:
          - $ref: '#/components/schemas/AbsorptionGroupEnum'
          - $ref: '#/components/schemas/NullEnum'
        dl_ri_db:
          type: number
          format: double
          nullable: true
          description: As measured on the intact face. It replaces the one derived
            from DLα.
        lost_share:
          type: number
          format: double
          nullable: true
        uncertainty_db:
          type: number
          format: double
          nullable: true
        wall_height_m:
          type: number
          format: double
          nullable: true
        wall_distance_m:
          type: number
          format: double
          nullable: true
    AbsorptionResult:
      type: object
      properties:
        alpha_normal:
          type: number
          format: double
          nullable: true
        alpha_diffuse:
          type: number
          format: double
          nullable: true
        dl_alpha_db:
          type: number
          format: double
          nullable: true
        absorption_group:
          type: string
          nullable: true
        dl_ri_db:
          type: number
          format: double
          description: Before the uncertainty is taken off.
        reflection_class:
          type: string
        reflection_loss_db:
          type: number
          format: double
          nullable: true
        warnings:
          type: array
          items:
            type: string
      required:
      - absorption_group
      - alpha_diffuse
      - alpha_normal
      - dl_alpha_db
      - dl_ri_db
      - reflection_class
      - reflection_loss_db
      - warnings
    AccessEquipmentEnum:
      enum:
      - ground
      - ladder
      - platform
      - scaffold
      - crane
      type: string
      description: |-
        * `ground` - From the ground
        * `ladder` - Ladder
        * `platform` - Lifting platform
        * `scaffold` - Scaffold
        * `crane` - Crane
    AdrienneRequest:
      type: object
      description: A calculator's input. A field that is null counts as not given.
      properties:
        index:
          $ref: '#/components/schemas/IndexEnum'
        sample_rate_hz:
          type: number
          format: double
        free_field:
          type: array
          items:
            type: array
            items:
              type: number
          description: Nine responses, by rows from the top.
        at_wall:
          type: array
          items:
            type: array
            items:
              type: number
          description: Likewise, on the same time base.
        below_top_m:
          type: number
          format: double
          nullable: true
        directivity:
          type: array
          items:
            type: array
            items:
              type: number
              format: double
            maxItems: 18
            minItems: 18
          nullable: true
          description: Factors on RI, for each microphone and band.
          maxItems: 9
          minItems: 9
      required:
      - at_wall
      - free_field
      - index
      - sample_rate_hz
    AdrienneResult:
      type: object
      properties:
        si_db:
          type: array
          items:
            type: number
            format: double
          nullable: true
          description: The mean of nine.
        si_centre_db:
          type: array
          items:
            type: number
            format: double
          nullable: true
        dl_si_db:
          type: number
          format: double
          nullable: true
        dl_si_centre_db:
          type: number
          format: double
          nullable: true
        ri:
          type: array
          items:
            type: number
            format: double
          nullable: true
        dl_ri_db:
          type: number
          format: double
          nullable: true
        window_ms:
          type: number
          format: double
        lowest_band_hz:
          type: integer
          description: The lowest that is reliable.
        arrivals_ms:
          type: array
          items:
            type: number
            format: double
        warnings:
          type: array
          items:
            type: string
      required:
      - arrivals_ms
      - dl_ri_db
      - dl_si_centre_db
      - dl_si_db
      - lowest_band_hz
      - ri
      - si_centre_db
      - si_db
      - warnings
      - window_ms
    AdvanceRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        to:
          $ref: '#/components/schemas/ToEnum'
        barrier:
          type: string
          default: ''
          description: By default all.
        'on':
          type: string
          format: date
          nullable: true
          description: The day of a repair. By default today.
      required:
      - to
    AimEnum:
      enum:
      - impact
      - site_impact
      - annoyed
      - sleep_disturbed
      type: string
      description: |-
        * `impact` - Least impact in the worst case
        * `site_impact` - Least impact on site
        * `annoyed` - Fewest highly annoyed people
        * `sleep_disturbed` - Fewest people with disturbed sleep
    Assessment:
      type: object
      properties:
        uuid:
          type: string
          format: uuid
        id:
          type: string
        status:
          $ref: '#/components/schemas/StatusEnum'
        stale:
          type: boolean
        priority:
          nullable: true
          minimum: 0
          maximum: 9223372036854775807
          oneOf:
          - $ref: '#/components/schemas/PriorityEnum'
          - $ref: '#/components/schemas/NullEnum'
        computed_priority:
          nullable: true
          minimum: 0
          maximum: 9223372036854775807
          oneOf:
          - $ref: '#/components/schemas/PriorityEnum'
          - $ref: '#/components/schemas/NullEnum'
        impact:
          type: number
          format: double
          nullable: true
          description: In person-dB.
        tau:
          type: number
          format: double
          nullable: true
        tau_source:
          type: string
          description: computed, typed or measured
          maxLength: 16
        insulation_bands_db:
          type: array
          items:
            type: number
            format: double
          nullable: true
        effective_area_m2:
          type: number
          format: double
          nullable: true
        effective_width_m:
          type: number
          format: double
          nullable: true
        radius_m:
          type: number
          format: double
          nullable: true
          description: 150 means 150 m or more.
        inputs: {}
        assumed:
          type: array
          items:
            type: string
        missing:
          type: array
          items:
            type: string
        findings: {}
        own_area:
          type: object
          description: What this leak alone makes critical.
          required:
          - type
          - coordinates
          properties:
            type:
              type: string
            coordinates:
              type: array
              items: {}
          nullable: true
        critical_area:
          type: object
          description: The part of the joint critical area where it is the loudest.
          required:
          - type
          - coordinates
          properties:
            type:
              type: string
            coordinates:
              type: array
              items: {}
          nullable: true
        sureness:
          nullable: true
        worth_measuring:
          type: boolean
        method_version:
          type: integer
          maximum: 9223372036854775807
          minimum: 0
          format: int64
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - assumed
      - critical_area
      - id
      - insulation_bands_db
      - missing
      - own_area
      - stale
      - updated_at
      - uuid
    Assignment:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        uuid:
          type: string
          format: uuid
          readOnly: true
        barrier:
          type: string
          title: Id
        kind:
          $ref: '#/components/schemas/AssignmentKindEnum'
        inspector:
          type: string
          description: Required. 150 characters or fewer. Letters, digits and @/./+/-/_
            only.
        due_on:
          type: string
          format: date
        note:
          type: string
          maxLength: 1000
        assigned_by:
          type: string
          readOnly: true
          nullable: true
        assigned_on:
          type: string
          format: date
          readOnly: true
        state:
          allOf:
          - $ref: '#/components/schemas/AssignmentStateEnum'
          readOnly: true
        front_seen_on:
          type: string
          format: date
          readOnly: true
          nullable: true
        back_seen_on:
          type: string
          format: date
          readOnly: true
          nullable: true
        done_on:
          type: string
          format: date
          readOnly: true
          nullable: true
      required:
      - assigned_by
      - assigned_on
      - back_seen_on
      - barrier
      - done_on
      - due_on
      - front_seen_on
      - inspector
      - kind
      - state
      - uuid
    AssignmentKindEnum:
      enum:
      - routine
      - main
      - special
      type: string
      description: |-
        * `routine` - Routine inspection
        * `main` - Main inspection
        * `special` - After an accident, storm or complaint
    AssignmentRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        barrier:
          type: string
          minLength: 1
          title: Id
        kind:
          $ref: '#/components/schemas/AssignmentKindEnum'
        inspector:
          type: string
          minLength: 1
          description: Required. 150 characters or fewer. Letters, digits and @/./+/-/_
            only.
        due_on:
          type: string
          format: date
        note:
          type: string
          maxLength: 1000
      required:
      - barrier
      - due_on
      - inspector
      - kind
    AssignmentStateEnum:
      enum:
      - open
      - overdue
      - done
      type: string
      description: |-
        * `open` - Open
        * `overdue` - Overdue
        * `done` - Done
    Barrier:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        uuid:
          type: string
          format: uuid
          readOnly: true
        id:
          type: string
          maxLength: 100
        name:
          type: string
          maxLength: 200
        road:
          type: string
          maxLength: 100
        road_name:
          type: string
          readOnly: true
        direction:
          type: string
          readOnly: true
          description: 'Of the traffic next to the wall: its destination, or else
            rising or falling.'
        km_from:
          type: number
          format: double
          readOnly: true
          nullable: true
          description: The road's kilometre at the line's first point.
        km_to:
          type: number
          format: double
          readOnly: true
          nullable: true
        structure_number:
          type: string
          maxLength: 50
        year_built:
          type: integer
          maximum: 9223372036854775807
          minimum: 0
          format: int64
          nullable: true
        district:
          type: string
          maxLength: 100
        length_m:
          type: number
          format: double
          readOnly: true
        height_m:
          type: number
          format: double
          nullable: true
          title: Height (m)
        height_assumed:
          type: boolean
          title: The height is assumed
        foot_m:
          type: number
          format: double
          nullable: true
          title: Foot (m)
          description: Height of the berm or plinth above the road, if any.
        material:
          type: string
          nullable: true
        thickness_mm:
          type: number
          format: double
          nullable: true
          title: Thickness (mm)
        road_side:
          description: |-
            Where the road is, looking along the line from its first point.

            * `left` - Left
            * `right` - Right
          oneOf:
          - $ref: '#/components/schemas/RoadSideEnum'
          - $ref: '#/components/schemas/BlankEnum'
        lane_distance_m:
          type: number
          format: double
          nullable: true
          title: Lane distance (m)
          description: To the middle of the nearest lane.
        dl_alpha_db:
          type: number
          format: double
          nullable: true
          title: Absorption DLα (dB)
        dtv:
          type: number
          format: double
          nullable: true
          title: Vehicles a day
        road_class:
          oneOf:
          - $ref: '#/components/schemas/RoadClassEnum'
          - $ref: '#/components/schemas/BlankEnum'
        car_speed_kmh:
          type: number
          format: double
          nullable: true
          title: Speed of cars (km/h)
        lorry_speed_kmh:
          type: number
          format: double
          nullable: true
          title: Speed of lorries (km/h)
        surface_db:
          type: number
          format: double
          nullable: true
          title: Surface correction (dB)
        far_lane_distance_m:
          type: number
          format: double
          nullable: true
          title: Far lane distance (m)
        field_length_m:
          type: number
          format: double
          nullable: true
          title: Post spacing (m)
        panel_height_m:
          type: number
          format: double
          nullable: true
          title: Panel height (m)
        day_vehicles_h:
          type: number
          format: double
          nullable: true
          title: Vehicles an hour, day
        day_lorry1_percent:
          type: number
          format: double
          nullable: true
          title: Light lorries, day (per cent)
        day_lorry2_percent:
          type: number
          format: double
          nullable: true
          title: Heavy lorries, day (per cent)
        night_vehicles_h:
          type: number
          format: double
          nullable: true
          title: Vehicles an hour, night
        night_lorry1_percent:
          type: number
          format: double
          nullable: true
          title: Light lorries, night (per cent)
        night_lorry2_percent:
          type: number
          format: double
          nullable: true
          title: Heavy lorries, night (per cent)
        sections:
          type: array
          items:
            type: object
            required:
            - start_m
            - end_m
            additionalProperties: false
            properties:
              start_m:
                type: number
                minimum: 0
                maximum: 100000
              end_m:
                type: number
                minimum: 0
                maximum: 100000
              height_m:
                type: number
                minimum: 0.3
                maximum: 30
              thickness_mm:
                type: number
                minimum: 1
                maximum: 3000
              foot_m:
                type: number
                minimum: 0
                maximum: 50
              field_length_m:
                type: number
                minimum: 0.5
                maximum: 30
              panel_height_m:
                type: number
                minimum: 0.2
                maximum: 30
              dl_alpha_db:
                type: number
                minimum: 0
                maximum: 30
              material:
                type: string
                description: One of metal, concrete, transparent, wood, gabion, plastic.
          description: Lengths that differ from the rest of the wall. A list replaces
            the stored one.
        geometry:
          type: object
          description: A GeoJSON geometry in WGS 84.
          required:
          - type
          - coordinates
          properties:
            type:
              type: string
            coordinates:
              type: array
              items: {}
        warnings:
          type: array
          items:
            type: string
          readOnly: true
          description: Values that are unusual.
      required:
      - direction
      - geometry
      - id
      - km_from
      - km_to
      - length_m
      - road_name
      - uuid
      - warnings
    BarrierRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        id:
          type: string
          minLength: 1
          maxLength: 100
        name:
          type: string
          maxLength: 200
        road:
          type: string
          maxLength: 100
        structure_number:
          type: string
          maxLength: 50
        year_built:
          type: integer
          maximum: 9223372036854775807
          minimum: 0
          format: int64
          nullable: true
        district:
          type: string
          maxLength: 100
        height_m:
          type: number
          format: double
          nullable: true
          title: Height (m)
        height_assumed:
          type: boolean
          title: The height is assumed
        foot_m:
          type: number
          format: double
          nullable: true
          title: Foot (m)
          description: Height of the berm or plinth above the road, if any.
        material:
          type: string
          minLength: 1
          nullable: true
        thickness_mm:
          type: number
          format: double
          nullable: true
          title: Thickness (mm)
        road_side:
          description: |-
            Where the road is, looking along the line from its first point.

            * `left` - Left
            * `right` - Right
          oneOf:
          - $ref: '#/components/schemas/RoadSideEnum'
          - $ref: '#/components/schemas/BlankEnum'
        lane_distance_m:
          type: number
          format: double
          nullable: true
          title: Lane distance (m)
          description: To the middle of the nearest lane.
        dl_alpha_db:
          type: number
          format: double
          nullable: true
          title: Absorption DLα (dB)
        dtv:
          type: number
          format: double
          nullable: true
          title: Vehicles a day
        road_class:
          oneOf:
          - $ref: '#/components/schemas/RoadClassEnum'
          - $ref: '#/components/schemas/BlankEnum'
        car_speed_kmh:
          type: number
          format: double
          nullable: true
          title: Speed of cars (km/h)
        lorry_speed_kmh:
          type: number
          format: double
          nullable: true
          title: Speed of lorries (km/h)
        surface_db:
          type: number
          format: double
          nullable: true
          title: Surface correction (dB)
        far_lane_distance_m:
          type: number
          format: double
          nullable: true
          title: Far lane distance (m)
        field_length_m:
          type: number
          format: double
          nullable: true
          title: Post spacing (m)
        panel_height_m:
          type: number
          format: double
          nullable: true
          title: Panel height (m)
        day_vehicles_h:
          type: number
          format: double
          nullable: true
          title: Vehicles an hour, day
        day_lorry1_percent:
          type: number
          format: double
          nullable: true
          title: Light lorries, day (per cent)
        day_lorry2_percent:
          type: number
          format: double
          nullable: true
          title: Heavy lorries, day (per cent)
        night_vehicles_h:
          type: number
          format: double
          nullable: true
          title: Vehicles an hour, night
        night_lorry1_percent:
          type: number
          format: double
          nullable: true
          title: Light lorries, night (per cent)
        night_lorry2_percent:
          type: number
          format: double
          nullable: true
          title: Heavy lorries, night (per cent)
        sections:
          type: array
          items:
            type: object
            required:
            - start_m
            - end_m
            additionalProperties: false
            properties:
              start_m:
                type: number
                minimum: 0
                maximum: 100000
              end_m:
                type: number
                minimum: 0
                maximum: 100000
              height_m:
                type: number
                minimum: 0.3
                maximum: 30
              thickness_mm:
                type: number
                minimum: 1
                maximum: 3000
              foot_m:
                type: number
                minimum: 0
                maximum: 50
              field_length_m:
                type: number
                minimum: 0.5
                maximum: 30
              panel_height_m:
                type: number
                minimum: 0.2
                maximum: 30
              dl_alpha_db:
                type: number
                minimum: 0
                maximum: 30
              material:
                type: string
                description: One of metal, concrete, transparent, wood, gabion, plastic.
          description: Lengths that differ from the rest of the wall. A list replaces
            the stored one.
        geometry:
          type: object
          description: A GeoJSON geometry in WGS 84.
          required:
          - type
          - coordinates
          properties:
            type:
              type: string
            coordinates:
              type: array
              items: {}
      required:
      - geometry
      - id
    BlankEnum:
      enum:
      - ''
    Building:
      type: object
      properties:
        key:
          type: integer
          description: Changes when the layer is replaced.
        id:
          type: string
        name:
          type: string
          maxLength: 200
        layer:
          type: string
        kind:
          $ref: '#/components/schemas/BuildingKindEnum'
        zone_class:
          allOf:
          - $ref: '#/components/schemas/ZoneClassEnum'
          description: Without a class of its own, a building takes that of its zone.
          title: Class
          nullable: true
        storeys:
          type: number
          format: double
          nullable: true
        occupants:
          type: number
          format: double
          nullable: true
        is_day_only:
          type: boolean
          title: Used by day only
          description: Schools and offices have no night limit.
        height_m:
          type: number
          format: double
          nullable: true
          title: Height (m)
        address:
          type: string
          maxLength: 200
        source_value:
          type: string
          title: Use in the file
          maxLength: 200
        geometry:
          type: object
          description: A GeoJSON geometry in WGS 84.
          required:
          - type
          - coordinates
          properties:
            type:
              type: string
            coordinates:
              type: array
              items: {}
      required:
      - geometry
      - id
      - key
      - layer
    BuildingKindEnum:
      enum:
      - unknown
      - dwelling
      - unoccupied
      type: string
      description: |-
        * `unknown` - Not specified
        * `dwelling` - Dwelling
        * `unoccupied` - Unoccupied, such as a garage
    BuildingLevels:
      type: object
      properties:
        name:
          type: string
        zone_class:
          $ref: '#/components/schemas/ZoneClassEnum'
        zone_class_assumed:
          type: boolean
        counts_in_ranking:
          type: boolean
        limit_set:
          type: string
        day_limit_db:
          type: integer
          nullable: true
        night_limit_db:
          type: integer
          nullable: true
        verdict:
          allOf:
          - $ref: '#/components/schemas/VerdictEnum'
          description: |-
            `unknown` if a wall nearby lacks traffic. Without any, levels are null.

            * `unknown` - unknown
            * `no_limit` - no_limit
            * `kept` - kept
            * `broken_by_damage` - broken_by_damage
            * `broken` - broken
        day_db:
          type: number
          format: double
          nullable: true
          description: At the loudest point.
        night_db:
          type: number
          format: double
          nullable: true
        gain_db:
          type: number
          format: double
          nullable: true
          description: By repairing all open leaks.
        storeys_m:
          type: array
          items:
            type: number
            format: double
          description: Above the ground.
        points:
          type: array
          items:
            $ref: '#/components/schemas/FacadePoint'
        computed_points:
          type: integer
          description: At a large building, the other points have the levels of the
            most similar one.
        leaks:
          type: array
          items:
            $ref: '#/components/schemas/LeakGain'
        repairs:
          type: array
          items:
            $ref: '#/components/schemas/RepairGain'
        assumed:
          type: array
          items:
            type: string
          description: 'Any of: silent_wall, silent_road, flat, terrain_gaps, coarse_terrain,
            building_heights, wall_height, wall_left_out, measured_reflection, lanes,
            traffic, surface.'
      required:
      - assumed
      - computed_points
      - counts_in_ranking
      - day_db
      - day_limit_db
      - gain_db
      - leaks
      - limit_set
      - name
      - night_db
      - night_limit_db
      - points
      - repairs
      - storeys_m
      - verdict
      - zone_class
      - zone_class_assumed
    CanyonRequest:
      type: object
      description: A calculator's input. A field that is null counts as not given.
      properties:
        height_m:
          type: number
          format: double
          description: Of the lower front.
        width_m:
          type: number
          format: double
      required:
      - height_m
      - width_m
    Change:
      type: object
      properties:
        kind:
          $ref: '#/components/schemas/ChangeKindEnum'
        uuid:
          type: string
          format: uuid
        changed_at:
          type: string
          format: date-time
        removed:
          type: boolean
          description: Deleted; for a priority row, off the list.
        content:
          nullable: true
          description: As its own endpoint gives it now.
      required:
      - changed_at
      - content
      - kind
      - removed
      - uuid
    ChangeKindEnum:
      enum:
      - barrier
      - inspection
      - defect
      - priority
      - plan
      type: string
      description: |-
        * `barrier` - barrier
        * `inspection` - inspection
        * `defect` - defect
        * `priority` - priority
        * `plan` - plan
    Changes:
      type: object
      properties:
        cursor:
          type: integer
          description: Keep it for the next call.
        next:
          type: string
          format: uri
          nullable: true
        results:
          type: array
          items:
            $ref: '#/components/schemas/Change'
      required:
      - cursor
      - next
      - results
    CodeEnum:
      enum:
      - '530'
      - '620'
      type: string
      description: |-
        * `530` - Not inspected
        * `620` - No defect
    Condition:
      type: object
      properties:
        open_defects:
          type: integer
        safety_hazards:
          type: integer
        unranked:
          type: integer
          description: Open defects without a priority.
        rated:
          type: integer
          description: Open defects with a rating.
        worst_priority:
          type: integer
          nullable: true
        total_impact:
          type: number
          format: double
          nullable: true
          description: In person-dB.
        stability:
          type: integer
          nullable: true
          description: The worst, from 0 to 4.
        traffic_safety:
          type: integer
          nullable: true
        durability:
          type: integer
          nullable: true
      required:
      - durability
      - open_defects
      - rated
      - safety_hazards
      - stability
      - total_impact
      - traffic_safety
      - unranked
      - worst_priority
    Cover:
      type: object
      properties:
        state:
          type: string
          description: 'One of: covered, partly, none.'
        share:
          type: number
          format: double
          description: Of the ground within 150 m that has heights, 0 to 1.
        cell_m:
          type: number
          format: double
          nullable: true
          description: The coarsest grid used there.
      required:
      - cell_m
      - share
      - state
    Cycle:
      type: object
      properties:
        kind:
          $ref: '#/components/schemas/InspectionKindEnum'
        due_on:
          type: string
          format: date
          description: Of that kind. Today at the latest, if there was no main inspection.
        is_due:
          type: boolean
        last_main_on:
          type: string
          format: date
          nullable: true
        last_routine_on:
          type: string
          format: date
          nullable: true
          description: A main one counts too.
        main_due_on:
          type: string
          format: date
        routine_due_on:
          type: string
          format: date
          nullable: true
      required:
      - due_on
      - is_due
      - kind
      - last_main_on
      - last_routine_on
      - main_due_on
      - routine_due_on
    DamageCode:
      type: object
      properties:
        code:
          type: string
          maxLength: 4
        name:
          type: string
          readOnly: true
        name_de:
          type: string
          title: German name
          maxLength: 100
        name_en:
          type: string
          title: English name
          maxLength: 100
        component:
          type: string
        colour:
          type: string
      required:
      - code
      - colour
      - component
      - name
      - name_de
      - name_en
    DamageType:
      type: object
      properties:
        code:
          type: string
          maxLength: 4
        name:
          type: string
          readOnly: true
        name_de:
          type: string
          title: German name
          maxLength: 100
        name_en:
          type: string
          title: English name
          maxLength: 100
        marcocci_code:
          type: string
        materials:
          type: array
          items:
            type: string
        shapes:
          type: array
          items:
            $ref: '#/components/schemas/ShapeEnum'
        is_leak:
          type: boolean
          readOnly: true
        fill_kpa_s_m2:
          type: number
          format: double
          title: Assumed fill (kPa·s/m²)
        back_cover_kg_m2:
          type: number
          format: double
          title: Assumed back cover (kg/m²)
      required:
      - code
      - is_leak
      - marcocci_code
      - materials
      - name
      - name_de
      - name_en
      - shapes
    Defect:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        uuid:
          type: string
          format: uuid
          readOnly: true
        id:
          type: string
          maxLength: 100
        version:
          type: integer
          nullable: true
          description: 'For a change: the version that it is based on.'
        barrier:
          type: string
          title: Id
        code:
          type: string
          description: An acoustic type (A114) or a MARCOCCI code (260).
        marcocci_code:
          type: string
          description: Needed only if it is not the code that the acoustic type implies.
        station_m:
          type: number
          format: double
          nullable: true
          title: Station (m)
          description: From the start of the wall to the middle of the damage.
        road:
          type: string
          readOnly: true
        direction:
          type: string
          readOnly: true
          description: 'Of the traffic next to the wall: its destination, or else
            rising or falling.'
        road_km:
          type: number
          format: double
          nullable: true
          description: It is taken in place of a station, and ignored beside one.
        lat:
          type: number
          format: double
          nullable: true
        lon:
          type: number
          format: double
          nullable: true
        inspection:
          type: string
          format: uuid
          nullable: true
        side:
          nullable: true
          oneOf:
          - $ref: '#/components/schemas/SideEnum'
          - $ref: '#/components/schemas/BlankEnum'
          - $ref: '#/components/schemas/NullEnum'
        centre_height_m:
          type: number
          format: double
          nullable: true
          title: Centre height (m)
          description: From the foot of the wall to the middle of the damage.
        shape:
          nullable: true
          oneOf:
          - $ref: '#/components/schemas/ShapeEnum'
          - $ref: '#/components/schemas/BlankEnum'
          - $ref: '#/components/schemas/NullEnum'
        width_mm:
          type: number
          format: double
          nullable: true
          title: Height, gap or diameter (mm)
          description: A rectangle's height, a slit's gap, or a hole's diameter.
        length_mm:
          type: number
          format: double
          nullable: true
          title: Width along the wall, or slit length (mm)
          description: Along the slit, or along the wall for a rectangle.
        fill_kpa_s_m2:
          type: number
          format: double
          nullable: true
          title: Fill (kPa·s/m²)
          description: Flow resistivity of what is left in the leak; 0 if it is empty.
        front_cover_kg_m2:
          type: number
          format: double
          nullable: true
          title: Front cover (kg/m²)
        back_cover_kg_m2:
          type: number
          format: double
          nullable: true
          title: Back cover (kg/m²)
        tau:
          type: number
          format: double
          nullable: true
          title: Transmission coefficient τ
          description: If given, it replaces the computed one.
        safety_hazard:
          type: boolean
          description: A hazard always has priority 1.
        note:
          type: string
          nullable: true
          maxLength: 10000
        size_assumed:
          type: boolean
          title: The size is assumed
          description: It was taken from an assumed post spacing, panel height or
            wall height.
        found_on:
          type: string
          format: date
          nullable: true
        repaired_on:
          type: string
          format: date
          nullable: true
        stability:
          nullable: true
          minimum: 0
          maximum: 9223372036854775807
          oneOf:
          - $ref: '#/components/schemas/StabilityEnum'
          - $ref: '#/components/schemas/NullEnum'
        traffic_safety:
          nullable: true
          minimum: 0
          maximum: 9223372036854775807
          oneOf:
          - $ref: '#/components/schemas/TrafficSafetyEnum'
          - $ref: '#/components/schemas/NullEnum'
        durability:
          nullable: true
          minimum: 0
          maximum: 9223372036854775807
          oneOf:
          - $ref: '#/components/schemas/DurabilityEnum'
          - $ref: '#/components/schemas/NullEnum'
        updated_at:
          type: string
          format: date-time
          readOnly: true
        warnings:
          type: array
          items:
            type: string
          readOnly: true
      required:
      - barrier
      - code
      - direction
      - road
      - updated_at
      - uuid
      - warnings
    DefectRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        id:
          type: string
          maxLength: 100
        version:
          type: integer
          nullable: true
          description: 'For a change: the version that it is based on.'
        barrier:
          type: string
          minLength: 1
          title: Id
        code:
          type: string
          minLength: 1
          description: An acoustic type (A114) or a MARCOCCI code (260).
        marcocci_code:
          type: string
          description: Needed only if it is not the code that the acoustic type implies.
        station_m:
          type: number
          format: double
          nullable: true
          title: Station (m)
          description: From the start of the wall to the middle of the damage.
        road_km:
          type: number
          format: double
          nullable: true
          description: It is taken in place of a station, and ignored beside one.
        lat:
          type: number
          format: double
          nullable: true
        lon:
          type: number
          format: double
          nullable: true
        inspection:
          type: string
          format: uuid
          nullable: true
        side:
          nullable: true
          oneOf:
          - $ref: '#/components/schemas/SideEnum'
          - $ref: '#/components/schemas/BlankEnum'
          - $ref: '#/components/schemas/NullEnum'
        centre_height_m:
          type: number
          format: double
          nullable: true
          title: Centre height (m)
          description: From the foot of the wall to the middle of the damage.
        shape:
          nullable: true
          oneOf:
          - $ref: '#/components/schemas/ShapeEnum'
          - $ref: '#/components/schemas/BlankEnum'
          - $ref: '#/components/schemas/NullEnum'
        width_mm:
          type: number
          format: double
          nullable: true
          title: Height, gap or diameter (mm)
          description: A rectangle's height, a slit's gap, or a hole's diameter.
        length_mm:
          type: number
          format: double
          nullable: true
          title: Width along the wall, or slit length (mm)
          description: Along the slit, or along the wall for a rectangle.
        fill_kpa_s_m2:
          type: number
          format: double
          nullable: true
          title: Fill (kPa·s/m²)
          description: Flow resistivity of what is left in the leak; 0 if it is empty.
        front_cover_kg_m2:
          type: number
          format: double
          nullable: true
          title: Front cover (kg/m²)
        back_cover_kg_m2:
          type: number
          format: double
          nullable: true
          title: Back cover (kg/m²)
        tau:
          type: number
          format: double
          nullable: true
          title: Transmission coefficient τ
          description: If given, it replaces the computed one.
        safety_hazard:
          type: boolean
          description: A hazard always has priority 1.
        note:
          type: string
          nullable: true
          maxLength: 10000
        size_assumed:
          type: boolean
          title: The size is assumed
          description: It was taken from an assumed post spacing, panel height or
            wall height.
        found_on:
          type: string
          format: date
          nullable: true
        repaired_on:
          type: string
          format: date
          nullable: true
        stability:
          nullable: true
          minimum: 0
          maximum: 9223372036854775807
          oneOf:
          - $ref: '#/components/schemas/StabilityEnum'
          - $ref: '#/components/schemas/NullEnum'
        traffic_safety:
          nullable: true
          minimum: 0
          maximum: 9223372036854775807
          oneOf:
          - $ref: '#/components/schemas/TrafficSafetyEnum'
          - $ref: '#/components/schemas/NullEnum'
        durability:
          nullable: true
          minimum: 0
          maximum: 9223372036854775807
          oneOf:
          - $ref: '#/components/schemas/DurabilityEnum'
          - $ref: '#/components/schemas/NullEnum'
      required:
      - barrier
      - code
    Difference:
      type: object
      properties:
        field:
          type: string
        before:
          nullable: true
        after:
          nullable: true
      required:
      - after
      - before
      - field
    Due:
      type: object
      properties:
        uuid:
          type: string
          format: uuid
        id:
          type: string
        name:
          type: string
        road:
          type: string
        last_inspected:
          type: string
          format: date
          nullable: true
          description: A visit of any kind.
        road_name:
          type: string
        district:
          type: string
        next_inspection:
          allOf:
          - $ref: '#/components/schemas/Cycle'
          readOnly: true
      required:
      - district
      - id
      - last_inspected
      - name
      - next_inspection
      - road
      - road_name
      - uuid
    DurabilityEnum:
      enum:
      - 0
      - 1
      - 2
      - 3
      - 4
      type: integer
      description: |-
        * `0` - 0: No effect on durability
        * `1` - 1: The part ages faster, and no more
        * `2` - 2: It may spread in the long run
        * `3` - 3: It will spread within years
        * `4` - 4: It is spreading now
    ElementRequest:
      type: object
      description: A calculator's input. A field that is null counts as not given.
      properties:
        area_m2:
          type: number
          format: double
          nullable: true
        rw_db:
          type: number
          format: double
          nullable: true
        dne_db:
          type: number
          format: double
          nullable: true
        open_less_closed_db:
          type: number
          format: double
          nullable: true
        c_db:
          type: number
          format: double
          nullable: true
        ctr_db:
          type: number
          format: double
          nullable: true
        length_m:
          type: number
          format: double
          nullable: true
        lab_length_m:
          type: number
          format: double
          nullable: true
        quieter_db:
          type: number
          format: double
          nullable: true
        reveal_m:
          type: number
          format: double
          nullable: true
        reverberation_ratio:
          type: number
          format: double
          nullable: true
    Error:
      type: object
      properties:
        code:
          type: string
        detail:
          type: string
        errors: {}
      required:
      - code
      - detail
    Event:
      type: object
      properties:
        at:
          type: string
          format: date-time
        user:
          type: string
          nullable: true
          description: Null for a command.
        of:
          type: string
          description: The id of the defect, or of one that was merged into it.
        differences:
          type: array
          items:
            $ref: '#/components/schemas/Difference'
          description: Empty for the creation.
      required:
      - at
      - differences
      - of
      - user
    FacadePoint:
      type: object
      properties:
        lon:
          type: number
          format: double
        lat:
          type: number
          format: double
        bearing_deg:
          type: number
          format: double
          description: Which way it faces, clockwise from north.
        length_m:
          type: number
          format: double
          description: Of the part of the façade that it stands for.
        day_db:
          type: array
          items:
            type: number
            format: double
            nullable: true
          description: By storey, with the open leaks. Null where no road is heard.
        night_db:
          type: array
          items:
            type: number
            format: double
            nullable: true
          description: The same by night.
        intact_day_db:
          type: array
          items:
            type: number
            format: double
            nullable: true
          description: Behind intact walls.
        intact_night_db:
          type: array
          items:
            type: number
            format: double
            nullable: true
          description: The same by night.
      required:
      - bearing_deg
      - day_db
      - intact_day_db
      - intact_night_db
      - lat
      - length_m
      - lon
      - night_db
    FacadeRequest:
      type: object
      description: A calculator's input. A field that is null counts as not given.
      properties:
        room:
          $ref: '#/components/schemas/RoomEnum'
        day_db:
          type: number
          format: double
        night_db:
          type: number
          format: double
          nullable: true
        floor_area_m2:
          type: number
          format: double
          nullable: true
        elements:
          type: array
          items:
            $ref: '#/components/schemas/ElementRequest'
          maxItems: 100
        use_ctr:
          type: boolean
          default: false
          description: 'For Meier''s proposal: C_tr, not C.'
      required:
      - day_db
      - room
    FacadeResult:
      type: object
      properties:
        outdoor_db:
          type: number
          format: double
          nullable: true
        required_db:
          type: number
          format: double
          nullable: true
        proposal_required_db:
          type: number
          format: double
          nullable: true
        rw_total_db:
          type: number
          format: double
          nullable: true
        k_al_db:
          type: number
          format: double
          nullable: true
        passes:
          type: boolean
          nullable: true
        proposal_passes:
          type: boolean
          nullable: true
          description: Null unless every element has its C.
        indoor_day_db:
          type: number
          format: double
          nullable: true
        indoor_night_db:
          type: number
          format: double
          nullable: true
      required:
      - indoor_day_db
      - indoor_night_db
      - k_al_db
      - outdoor_db
      - passes
      - proposal_passes
      - proposal_required_db
      - required_db
      - rw_total_db
    Finding:
      type: object
      properties:
        defect:
          type: string
          format: uuid
        result:
          $ref: '#/components/schemas/FindingResultEnum'
        values: {}
      required:
      - defect
      - result
    FindingRequest:
      type: object
      properties:
        defect:
          type: string
          format: uuid
        result:
          $ref: '#/components/schemas/FindingResultEnum'
        values: {}
      required:
      - defect
      - result
    FindingResultEnum:
      enum:
      - new
      - confirmed
      - remeasured
      - gone
      type: string
      description: |-
        * `new` - New
        * `confirmed` - Confirmed
        * `remeasured` - Measured again
        * `gone` - Gone
    GridRequest:
      type: object
      description: A calculator's input. A field that is null counts as not given.
      properties:
        x:
          type: array
          items:
            type: number
            format: double
          maxItems: 2000
          minItems: 2
        y:
          type: array
          items:
            type: number
            format: double
          maxItems: 2000
          minItems: 2
        z:
          type: array
          items:
            type: array
            items:
              type: number
              format: double
            maxItems: 2000
            minItems: 2
          description: A row for each y.
      required:
      - x
      - y
      - z
    IndexEnum:
      enum:
      - insulation
      - reflection
      type: string
      description: |-
        * `insulation` - Sound insulation (EN 1793-6)
        * `reflection` - Sound reflection (EN 1793-5)
    InsituRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        shape:
          $ref: '#/components/schemas/ShapeEnum'
        width_mm:
          type: number
          format: double
        length_mm:
          type: number
          format: double
          nullable: true
        thickness_mm:
          type: number
          format: double
          nullable: true
        fill_kpa_s_m2:
          type: number
          format: double
          nullable: true
        front_cover_kg_m2:
          type: number
          format: double
          nullable: true
        back_cover_kg_m2:
          type: number
          format: double
          nullable: true
        si_intact_db:
          type: array
          items:
            type: number
            format: double
          maxItems: 18
          minItems: 18
        si_damaged_db:
          type: array
          items:
            type: number
            format: double
          nullable: true
          maxItems: 18
          minItems: 18
        microphone:
          nullable: true
          description: |-
            The centre one if not given.

            * `centre` - Centre microphone
            * `mean` - Mean of nine microphones
          oneOf:
          - $ref: '#/components/schemas/MicrophoneEnum'
          - $ref: '#/components/schemas/NullEnum'
        lowest_band_hz:
          nullable: true
          oneOf:
          - $ref: '#/components/schemas/LowestBandHzEnum'
          - $ref: '#/components/schemas/NullEnum'
        timber_age_days:
          type: number
          format: double
          nullable: true
        field_area_m2:
          type: number
          format: double
          nullable: true
        wall_height_m:
          type: number
          format: double
          nullable: true
        centre_height_m:
          type: number
          format: double
          nullable: true
      required:
      - shape
      - si_intact_db
      - width_mm
    InsituResult:
      type: object
      properties:
        predicted_si_db:
          type: array
          items:
            type: number
            format: double
          nullable: true
        dl_si_predicted_db:
          type: number
          format: double
          nullable: true
        dl_si_intact_db:
          type: number
          format: double
          nullable: true
        dl_si_damaged_db:
          type: number
          format: double
          nullable: true
        dl_si_field_db:
          type: number
          format: double
          nullable: true
        tau:
          type: number
          format: double
          nullable: true
        insulation_bands_db:
          type: array
          items:
            type: number
            format: double
          nullable: true
        flagged_bands_hz:
          type: array
          items:
            type: integer
        warnings:
          type: array
          items:
            type: string
      required:
      - dl_si_damaged_db
      - dl_si_field_db
      - dl_si_intact_db
      - dl_si_predicted_db
      - flagged_bands_hz
      - insulation_bands_db
      - predicted_si_db
      - tau
      - warnings
    Inspection:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        uuid:
          type: string
          format: uuid
          readOnly: true
        barrier:
          type: string
          title: Id
        date:
          type: string
          format: date
        kind:
          $ref: '#/components/schemas/InspectionKindEnum'
        side:
          $ref: '#/components/schemas/InspectionSideEnum'
        inspector:
          type: string
          readOnly: true
          nullable: true
        summary:
          type: string
          maxLength: 10000
        recommendation:
          type: string
          maxLength: 10000
        traffic_control:
          oneOf:
          - $ref: '#/components/schemas/TrafficControlEnum'
          - $ref: '#/components/schemas/BlankEnum'
        access_equipment:
          oneOf:
          - $ref: '#/components/schemas/AccessEquipmentEnum'
          - $ref: '#/components/schemas/BlankEnum'
        is_finished:
          type: boolean
          title: Finished
        stretches:
          type: array
          items:
            $ref: '#/components/schemas/Stretch'
          readOnly: true
        findings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
          readOnly: true
      required:
      - barrier
      - date
      - findings
      - inspector
      - stretches
      - uuid
    InspectionKindEnum:
      enum:
      - routine
      - main
      - special
      - acceptance
      type: string
      description: |-
        * `routine` - Routine inspection
        * `main` - Main inspection
        * `special` - After an accident, storm or complaint
        * `acceptance` - Acceptance of new work or a repair
    InspectionRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        barrier:
          type: string
          minLength: 1
          title: Id
        date:
          type: string
          format: date
        kind:
          $ref: '#/components/schemas/InspectionKindEnum'
        side:
          $ref: '#/components/schemas/InspectionSideEnum'
        summary:
          type: string
          maxLength: 10000
        recommendation:
          type: string
          maxLength: 10000
        traffic_control:
          oneOf:
          - $ref: '#/components/schemas/TrafficControlEnum'
          - $ref: '#/components/schemas/BlankEnum'
        access_equipment:
          oneOf:
          - $ref: '#/components/schemas/AccessEquipmentEnum'
          - $ref: '#/components/schemas/BlankEnum'
        is_finished:
          type: boolean
          title: Finished
      required:
      - barrier
      - date
    InspectionSideEnum:
      enum:
      - front
      - back
      - both
      type: string
      description: |-
        * `front` - Front (towards the road)
        * `back` - Back (away from the road)
        * `both` - Both sides
    Inventory:
      type: object
      properties:
        total:
          $ref: '#/components/schemas/Total'
        by_material:
          type: array
          items:
            $ref: '#/components/schemas/MaterialTotal'
      required:
      - by_material
      - total
    JunctionKindEnum:
      enum:
      - signal
      - roundabout
      type: string
      description: |-
        * `signal` - signal
        * `roundabout` - roundabout
    JunctionRequest:
      type: object
      description: A calculator's input. A field that is null counts as not given.
      properties:
        kind:
          $ref: '#/components/schemas/JunctionKindEnum'
        distance_m:
          type: number
          format: double
      required:
      - distance_m
      - kind
    KilometrePost:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        uuid:
          type: string
          format: uuid
          readOnly: true
        id:
          type: string
          maxLength: 200
        layer:
          type: string
          readOnly: true
        road:
          type: string
          description: Its number, such as A 5.
          maxLength: 100
        km:
          type: number
          format: double
          title: Kilometre
        geometry:
          type: object
          description: A GeoJSON geometry in WGS 84.
          required:
          - type
          - coordinates
          properties:
            type:
              type: string
            coordinates:
              type: array
              items: {}
      required:
      - geometry
      - km
      - layer
      - road
      - uuid
    KilometrePostRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        id:
          type: string
          maxLength: 200
        road:
          type: string
          minLength: 1
          description: Its number, such as A 5.
          maxLength: 100
        km:
          type: number
          format: double
          title: Kilometre
        geometry:
          type: object
          description: A GeoJSON geometry in WGS 84.
          required:
          - type
          - coordinates
          properties:
            type:
              type: string
            coordinates:
              type: array
              items: {}
      required:
      - geometry
      - km
      - road
    LaneRequest:
      type: object
      description: A calculator's input. A field that is null counts as not given.
      properties:
        points:
          type: array
          items:
            type: array
            items:
              type: number
              format: double
            maxItems: 3
            minItems: 2
          description: A third number is the road's surface.
          maxItems: 2000
          minItems: 2
        emission_db:
          type: number
          format: double
        canyon:
          $ref: '#/components/schemas/CanyonRequest'
      required:
      - emission_db
      - points
    Lapse:
      type: object
      properties:
        kind:
          $ref: '#/components/schemas/LapseKindEnum'
        text:
          type: string
          readOnly: true
        lapsed_at:
          type: string
          format: date-time
      required:
      - kind
      - text
    LapseKindEnum:
      enum:
      - priority
      - cost
      - dismissal
      - order
      - repair
      - measurement
      - tau
      - deletion
      - duplicate
      type: string
      description: |-
        * `priority` - The priority set by hand has lapsed
        * `cost` - The own cost figure has lapsed
        * `dismissal` - The dismissal has lapsed
        * `order` - The repair was planned for other damage
        * `repair` - It was marked as repaired, and is open again
        * `measurement` - The measurement no longer counts
        * `tau` - The entered τ no longer counts
        * `deletion` - It had been deleted, and is back as a safety hazard
        * `duplicate` - It may have been repaired as another defect
    LeakGain:
      type: object
      properties:
        uuid:
          type: string
          format: uuid
        id:
          type: string
        gain_db:
          type: number
          format: double
          description: The most that repairing it alone gains, by day.
      required:
      - gain_db
      - id
      - uuid
    LeakRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        shape:
          $ref: '#/components/schemas/ShapeEnum'
        width_mm:
          type: number
          format: double
        length_mm:
          type: number
          format: double
          nullable: true
        thickness_mm:
          type: number
          format: double
          nullable: true
        fill_kpa_s_m2:
          type: number
          format: double
          nullable: true
        front_cover_kg_m2:
          type: number
          format: double
          nullable: true
        back_cover_kg_m2:
          type: number
          format: double
          nullable: true
        tau:
          type: number
          format: double
          nullable: true
        incidence_deg:
          type: number
          format: double
          nullable: true
        azimuth_deg:
          type: number
          format: double
          nullable: true
        spectrum:
          $ref: '#/components/schemas/SpectrumEnum'
        wall_height_m:
          type: number
          format: double
          nullable: true
        centre_height_m:
          type: number
          format: double
          nullable: true
        foot_m:
          type: number
          format: double
          nullable: true
        lane_distance_m:
          type: number
          format: double
          nullable: true
        receiver:
          type: array
          items:
            type: number
            format: double
          nullable: true
          description: '[behind the wall, along it] in metres'
          maxItems: 2
          minItems: 2
      required:
      - shape
      - width_mm
    LeakResult:
      type: object
      properties:
        tau:
          type: number
          format: double
        tau_source:
          type: string
          description: computed or typed
        effective_area_m2:
          type: number
          format: double
        effective_width_m:
          type: number
          format: double
          nullable: true
        bands_hz:
          type: array
          items:
            type: integer
        insulation_bands_db:
          type: array
          items:
            type: number
            format: double
          nullable: true
        radius_m:
          type: number
          format: double
          nullable: true
          description: 150 means 150 m or more
        outlines_m:
          nullable: true
          description: Rings of [behind, along]
        gb_db:
          type: number
          format: double
          nullable: true
          description: Null where nothing arrives
        increase_db:
          type: number
          format: double
          nullable: true
        assumed:
          type: object
          additionalProperties:
            type: number
            format: double
      required:
      - assumed
      - bands_hz
      - effective_area_m2
      - effective_width_m
      - gb_db
      - increase_db
      - insulation_bands_db
      - outlines_m
      - radius_m
      - tau
      - tau_source
    LowestBandHzEnum:
      enum:
      - 200
      - 250
      - 315
      - 400
      - 500
      - 630
      - 800
      - 1000
      - 1250
      - 1600
      - 2000
      - 2500
      - 3150
      - 4000
      - 5000
      type: integer
      description: |-
        * `200` - 200
        * `250` - 250
        * `315` - 315
        * `400` - 400
        * `500` - 500
        * `630` - 630
        * `800` - 800
        * `1000` - 1000
        * `1250` - 1250
        * `1600` - 1600
        * `2000` - 2000
        * `2500` - 2500
        * `3150` - 3150
        * `4000` - 4000
        * `5000` - 5000
    Material:
      type: object
      properties:
        key:
          type: string
          readOnly: true
          pattern: ^[-a-zA-Z0-9_]+$
        name:
          type: string
          readOnly: true
        name_de:
          type: string
          title: German name
          maxLength: 100
        name_en:
          type: string
          title: English name
          maxLength: 100
        thickness_mm:
          type: number
          format: double
          title: Thickness (mm)
          description: Assumed for walls of this material whose thickness is not known.
      required:
      - key
      - name
      - name_de
      - name_en
      - thickness_mm
    MaterialTotal:
      type: object
      properties:
        length_m:
          type: number
          format: double
        area_m2:
          type: number
          format: double
          description: Of one face, where there is a height.
        assumed_area_m2:
          type: number
          format: double
          description: The part that rests on an assumed height.
        length_without_height_m:
          type: number
          format: double
          description: It adds nothing to the area.
        barriers:
          type: integer
        material:
          type: string
          nullable: true
      required:
      - area_m2
      - assumed_area_m2
      - barriers
      - length_m
      - length_without_height_m
      - material
    Me:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        username:
          type: string
          readOnly: true
          description: Required. 150 characters or fewer. Letters, digits and @/./+/-/_
            only.
        role:
          allOf:
          - $ref: '#/components/schemas/RoleEnum'
          readOnly: true
        district:
          type: string
          title: Usual district
          description: Pages open with this district. It limits nothing that the user
            may see.
          maxLength: 100
      required:
      - role
      - username
    MeRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        district:
          type: string
          title: Usual district
          description: Pages open with this district. It limits nothing that the user
            may see.
          maxLength: 100
    Measurement:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        uuid:
          type: string
          format: uuid
          readOnly: true
        si_damaged_db:
          type: array
          items:
            type: number
            format: double
          maxItems: 18
          minItems: 18
        si_intact_db:
          type: array
          items:
            type: number
            format: double
          maxItems: 18
          minItems: 18
        microphone:
          description: |-
            Empty if it does not say. At a leak, it then counts as the centre one.

            * `centre` - Centre microphone
            * `mean` - Mean of nine microphones
          oneOf:
          - $ref: '#/components/schemas/MicrophoneEnum'
          - $ref: '#/components/schemas/BlankEnum'
        lowest_band_hz:
          type: integer
          readOnly: true
        measured_on:
          type: string
          format: date
          nullable: true
        note:
          type: string
          maxLength: 1000
        lapsed:
          type: boolean
          readOnly: true
          description: The opening has changed since, so the measurement does not
            count.
      required:
      - lapsed
      - lowest_band_hz
      - si_damaged_db
      - si_intact_db
      - uuid
    MeasurementRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        si_damaged_db:
          type: array
          items:
            type: number
            format: double
          maxItems: 18
          minItems: 18
        si_intact_db:
          type: array
          items:
            type: number
            format: double
          maxItems: 18
          minItems: 18
        microphone:
          description: |-
            Empty if it does not say. At a leak, it then counts as the centre one.

            * `centre` - Centre microphone
            * `mean` - Mean of nine microphones
          oneOf:
          - $ref: '#/components/schemas/MicrophoneEnum'
          - $ref: '#/components/schemas/BlankEnum'
        measured_on:
          type: string
          format: date
          nullable: true
        note:
          type: string
          maxLength: 1000
      required:
      - si_damaged_db
      - si_intact_db
    MethodEnum:
      enum:
      - RLS-19
      - RLS-90
      type: string
      description: |-
        * `RLS-19` - RLS-19
        * `RLS-90` - RLS-90
    MicrophoneEnum:
      enum:
      - centre
      - mean
      type: string
      description: |-
        * `centre` - Centre microphone
        * `mean` - Mean of nine microphones
    NoiseArea:
      type: object
      properties:
        type:
          type: string
          default: Feature
        geometry: {}
        properties:
          $ref: '#/components/schemas/NoiseClass'
      required:
      - geometry
      - properties
    NoiseClass:
      type: object
      properties:
        quantity:
          $ref: '#/components/schemas/QuantityEnum'
        from_db:
          type: number
          format: double
          nullable: true
          description: Exclusive; null in the lowest.
        to_db:
          type: number
          format: double
          nullable: true
          description: Inclusive; null in the highest.
        colour:
          type: string
          readOnly: true
      required:
      - colour
      - from_db
      - quantity
      - to_db
    NoiseMap:
      type: object
      properties:
        type:
          type: string
          default: FeatureCollection
        state:
          $ref: '#/components/schemas/NoiseMapStateEnum'
        percent:
          type: integer
        computed_at:
          type: string
          format: date-time
          nullable: true
          description: That of `features`.
        is_outdated:
          type: boolean
          nullable: true
          readOnly: true
          description: Whether the site has changed since. Null unless a map is there
            and none waits.
        assumed:
          type: array
          items:
            type: string
        features:
          type: array
          items:
            $ref: '#/components/schemas/NoiseArea'
      required:
      - assumed
      - computed_at
      - features
      - is_outdated
      - percent
      - state
    NoiseMapStateEnum:
      enum:
      - waiting
      - done
      - no_traffic
      - failed
      type: string
      description: |-
        * `waiting` - Being computed
        * `done` - Done
        * `no_traffic` - No traffic
        * `failed` - Failed
    NullEnum:
      enum:
      - null
    OtherDefectRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        other:
          type: string
          format: uuid
      required:
      - other
    Overview:
      type: object
      properties:
        priorities:
          type: object
          additionalProperties:
            type: integer
          description: Defects on the list, by priority.
        states:
          type: object
          additionalProperties:
            type: integer
          description: All defects, by repair state.
        unranked:
          type: object
          additionalProperties:
            type: integer
          description: Defects without a priority, by status.
        missing:
          type: object
          additionalProperties:
            type: integer
          description: Incomplete defects, by the input that they lack.
        impact:
          type: number
          format: double
          description: In person-dB.
        buildings:
          type: integer
          description: Occupied buildings in a critical area.
        people:
          type: number
          format: double
          description: Their occupants, assumed where not recorded.
        inspections_due:
          type: integer
        site:
          $ref: '#/components/schemas/SiteTotals'
      required:
      - buildings
      - impact
      - inspections_due
      - missing
      - people
      - priorities
      - site
      - states
      - unranked
    PaginatedAssessmentList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Assessment'
    PaginatedAssignmentList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Assignment'
    PaginatedBarrierList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Barrier'
    PaginatedBuildingList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Building'
    PaginatedDamageCodeList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/DamageCode'
    PaginatedDamageTypeList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/DamageType'
    PaginatedDefectList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Defect'
    PaginatedDueList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Due'
    PaginatedInspectionList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Inspection'
    PaginatedKilometrePostList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/KilometrePost'
    PaginatedMaterialList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Material'
    PaginatedMeasurementList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Measurement'
    PaginatedPhotoList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Photo'
    PaginatedPlanItemList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/PlanItem'
    PaginatedPlanList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Plan'
    PaginatedPriorityRowList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/PriorityRow'
    PaginatedRateList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Rate'
    PaginatedReadingList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Reading'
    PaginatedRegisterEntryList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/RegisterEntry'
    PaginatedRepairList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Repair'
    PaginatedRoadLineList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/RoadLine'
    PaginatedTerrainCoverageList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/TerrainCoverage'
    PaginatedTerrainLayerList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/TerrainLayer'
    PaginatedTrafficCountList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/TrafficCount'
    PaginatedZoneClassList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/ZoneClass'
    PaginatedZoneList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Zone'
    PatchedAssignmentRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        barrier:
          type: string
          minLength: 1
          title: Id
        kind:
          $ref: '#/components/schemas/AssignmentKindEnum'
        inspector:
          type: string
          minLength: 1
          description: Required. 150 characters or fewer. Letters, digits and @/./+/-/_
            only.
        due_on:
          type: string
          format: date
        note:
          type: string
          maxLength: 1000
    PatchedBarrierRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        id:
          type: string
          minLength: 1
          maxLength: 100
        name:
          type: string
          maxLength: 200
        road:
          type: string
          maxLength: 100
        structure_number:
          type: string
          maxLength: 50
        year_built:
          type: integer
          maximum: 9223372036854775807
          minimum: 0
          format: int64
          nullable: true
        district:
          type: string
          maxLength: 100
        height_m:
          type: number
          format: double
          nullable: true
          title: Height (m)
        height_assumed:
          type: boolean
          title: The height is assumed
        foot_m:
          type: number
          format: double
          nullable: true
          title: Foot (m)
          description: Height of the berm or plinth above the road, if any.
        material:
          type: string
          minLength: 1
          nullable: true
        thickness_mm:
          type: number
          format: double
          nullable: true
          title: Thickness (mm)
        road_side:
          description: |-
            Where the road is, looking along the line from its first point.

            * `left` - Left
            * `right` - Right
          oneOf:
          - $ref: '#/components/schemas/RoadSideEnum'
          - $ref: '#/components/schemas/BlankEnum'
        lane_distance_m:
          type: number
          format: double
          nullable: true
          title: Lane distance (m)
          description: To the middle of the nearest lane.
        dl_alpha_db:
          type: number
          format: double
          nullable: true
          title: Absorption DLα (dB)
        dtv:
          type: number
          format: double
          nullable: true
          title: Vehicles a day
        road_class:
          oneOf:
          - $ref: '#/components/schemas/RoadClassEnum'
          - $ref: '#/components/schemas/BlankEnum'
        car_speed_kmh:
          type: number
          format: double
          nullable: true
          title: Speed of cars (km/h)
        lorry_speed_kmh:
          type: number
          format: double
          nullable: true
          title: Speed of lorries (km/h)
        surface_db:
          type: number
          format: double
          nullable: true
          title: Surface correction (dB)
        far_lane_distance_m:
          type: number
          format: double
          nullable: true
          title: Far lane distance (m)
        field_length_m:
          type: number
          format: double
          nullable: true
          title: Post spacing (m)
        panel_height_m:
          type: number
          format: double
          nullable: true
          title: Panel height (m)
        day_vehicles_h:
          type: number
          format: double
          nullable: true
          title: Vehicles an hour, day
        day_lorry1_percent:
          type: number
          format: double
          nullable: true
          title: Light lorries, day (per cent)
        day_lorry2_percent:
          type: number
          format: double
          nullable: true
          title: Heavy lorries, day (per cent)
        night_vehicles_h:
          type: number
          format: double
          nullable: true
          title: Vehicles an hour, night
        night_lorry1_percent:
          type: number
          format: double
          nullable: true
          title: Light lorries, night (per cent)
        night_lorry2_percent:
          type: number
          format: double
          nullable: true
          title: Heavy lorries, night (per cent)
        sections:
          type: array
          items:
            type: object
            required:
            - start_m
            - end_m
            additionalProperties: false
            properties:
              start_m:
                type: number
                minimum: 0
                maximum: 100000
              end_m:
                type: number
                minimum: 0
                maximum: 100000
              height_m:
                type: number
                minimum: 0.3
                maximum: 30
              thickness_mm:
                type: number
                minimum: 1
                maximum: 3000
              foot_m:
                type: number
                minimum: 0
                maximum: 50
              field_length_m:
                type: number
                minimum: 0.5
                maximum: 30
              panel_height_m:
                type: number
                minimum: 0.2
                maximum: 30
              dl_alpha_db:
                type: number
                minimum: 0
                maximum: 30
              material:
                type: string
                description: One of metal, concrete, transparent, wood, gabion, plastic.
          description: Lengths that differ from the rest of the wall. A list replaces
            the stored one.
        geometry:
          type: object
          description: A GeoJSON geometry in WGS 84.
          required:
          - type
          - coordinates
          properties:
            type:
              type: string
            coordinates:
              type: array
              items: {}
    PatchedInspectionRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        barrier:
          type: string
          minLength: 1
          title: Id
        date:
          type: string
          format: date
        kind:
          $ref: '#/components/schemas/InspectionKindEnum'
        side:
          $ref: '#/components/schemas/InspectionSideEnum'
        summary:
          type: string
          maxLength: 10000
        recommendation:
          type: string
          maxLength: 10000
        traffic_control:
          oneOf:
          - $ref: '#/components/schemas/TrafficControlEnum'
          - $ref: '#/components/schemas/BlankEnum'
        access_equipment:
          oneOf:
          - $ref: '#/components/schemas/AccessEquipmentEnum'
          - $ref: '#/components/schemas/BlankEnum'
        is_finished:
          type: boolean
          title: Finished
    PatchedKilometrePostRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        id:
          type: string
          maxLength: 200
        road:
          type: string
          minLength: 1
          description: Its number, such as A 5.
          maxLength: 100
        km:
          type: number
          format: double
          title: Kilometre
        geometry:
          type: object
          description: A GeoJSON geometry in WGS 84.
          required:
          - type
          - coordinates
          properties:
            type:
              type: string
            coordinates:
              type: array
              items: {}
    PatchedMeRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        district:
          type: string
          title: Usual district
          description: Pages open with this district. It limits nothing that the user
            may see.
          maxLength: 100
    PatchedPlanRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 100
        budget:
          type: string
          format: decimal
          pattern: ^-?\d{0,11}(?:\.\d{0,2})?$
        road:
          type: string
          description: Leave it empty for all roads.
          maxLength: 100
        district:
          type: string
          description: Leave it empty for all districts.
          maxLength: 100
        aim:
          allOf:
          - $ref: '#/components/schemas/AimEnum'
          description: |-
            Safety hazards and priority 1 always go first. All aims but the worst case need traffic data.

            * `impact` - Least impact in the worst case
            * `site_impact` - Least impact on site
            * `annoyed` - Fewest highly annoyed people
            * `sleep_disturbed` - Fewest people with disturbed sleep
        pinned_in:
          type: array
          items:
            type: string
            format: uuid
          description: UUIDs of defects that it must include.
        pinned_out:
          type: array
          items:
            type: string
            format: uuid
          description: UUIDs of defects that it must leave out.
    PatchedPlanningSettingsRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        setup_cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,11}(?:\.\d{0,2})?$
          title: Set-up cost for each barrier
          description: The lane closure, paid once however many defects are repaired
            there.
        currency:
          type: string
          minLength: 1
          maxLength: 5
        inspection_years:
          type: integer
          maximum: 30
          minimum: 1
          title: Years until a routine inspection
          description: Counted from the last routine or main inspection.
        main_inspection_years:
          type: integer
          maximum: 30
          minimum: 1
          title: Years between main inspections
    PatchedRateRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,11}(?:\.\d{0,2})?$
        unit:
          $ref: '#/components/schemas/UnitEnum'
    PatchedRepairRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        state:
          allOf:
          - $ref: '#/components/schemas/StateEnum'
          title: Repair state
        reason:
          type: string
          title: Reason for the state
          description: Needed for dismissing, and for going back a step.
          maxLength: 500
        exists_on_site:
          type: boolean
          title: The damage exists
          description: Untick this when you dismiss a duplicate or a false report.
            Otherwise a dismissed leak still adds to its neighbours' noise.
        repaired_on:
          type: string
          format: date
          nullable: true
        priority:
          nullable: true
          title: Priority set by hand
          minimum: 0
          maximum: 9223372036854775807
          oneOf:
          - $ref: '#/components/schemas/PriorityEnum'
          - $ref: '#/components/schemas/NullEnum'
        priority_reason:
          type: string
          title: Reason for the priority
          maxLength: 500
        cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,11}(?:\.\d{0,2})?$
          nullable: true
          title: Own cost figure
          description: It replaces the unit rate.
    PatchedRoadLineRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        id:
          type: string
          maxLength: 200
        road:
          type: string
          description: Its number, such as A 5.
          maxLength: 100
        name:
          type: string
          maxLength: 100
        lanes:
          type: integer
          maximum: 9223372036854775807
          minimum: 0
          format: int64
          nullable: true
          description: On this line, in all its directions.
        oneway:
          type: boolean
          title: One-way
          description: Traffic runs from the line's first point.
        is_ramp:
          type: boolean
          title: Slip road
        is_tunnel:
          type: boolean
          title: Tunnel
        is_bridge:
          type: boolean
          title: Bridge
        km_from:
          type: number
          format: double
          nullable: true
          title: Km at the first point
        km_to:
          type: number
          format: double
          nullable: true
          title: Km at the last point
        from_node:
          type: string
          title: From network node
          maxLength: 30
        to_node:
          type: string
          title: To network node
          maxLength: 30
        section:
          type: string
          title: Section number
          maxLength: 30
        station_from_m:
          type: number
          format: double
          nullable: true
          title: Section's station at the first point (m)
        station_to_m:
          type: number
          format: double
          nullable: true
          title: Section's station at the last point (m)
        road_class:
          oneOf:
          - $ref: '#/components/schemas/RoadClassEnum'
          - $ref: '#/components/schemas/BlankEnum'
        dtv:
          type: number
          format: double
          nullable: true
          title: Vehicles a day
        car_speed_kmh:
          type: number
          format: double
          nullable: true
          title: Speed of cars (km/h)
        lorry_speed_kmh:
          type: number
          format: double
          nullable: true
          title: Speed of lorries (km/h)
        surface:
          oneOf:
          - $ref: '#/components/schemas/SurfaceEnum'
          - $ref: '#/components/schemas/BlankEnum'
        surface_db:
          type: number
          format: double
          nullable: true
          title: Surface correction (dB)
        day_vehicles_h:
          type: number
          format: double
          nullable: true
          title: Vehicles an hour, day
        day_lorry1_percent:
          type: number
          format: double
          nullable: true
          title: Light lorries, day (per cent)
        day_lorry2_percent:
          type: number
          format: double
          nullable: true
          title: Heavy lorries, day (per cent)
        night_vehicles_h:
          type: number
          format: double
          nullable: true
          title: Vehicles an hour, night
        night_lorry1_percent:
          type: number
          format: double
          nullable: true
          title: Light lorries, night (per cent)
        night_lorry2_percent:
          type: number
          format: double
          nullable: true
          title: Heavy lorries, night (per cent)
        geometry:
          type: object
          description: A GeoJSON geometry in WGS 84.
          required:
          - type
          - coordinates
          properties:
            type:
              type: string
            coordinates:
              type: array
              items: {}
    PatchedTrafficCountRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        road:
          type: string
          minLength: 1
          description: Its number, such as A 5.
          maxLength: 100
        km_from:
          type: number
          format: double
          nullable: true
          title: From km
        km_to:
          type: number
          format: double
          nullable: true
          title: To km
        source:
          type: string
          description: Such as the census and its year.
          maxLength: 200
        road_class:
          oneOf:
          - $ref: '#/components/schemas/RoadClassEnum'
          - $ref: '#/components/schemas/BlankEnum'
        dtv:
          type: number
          format: double
          nullable: true
          title: Vehicles a day
        car_speed_kmh:
          type: number
          format: double
          nullable: true
          title: Speed of cars (km/h)
        lorry_speed_kmh:
          type: number
          format: double
          nullable: true
          title: Speed of lorries (km/h)
        surface:
          oneOf:
          - $ref: '#/components/schemas/SurfaceEnum'
          - $ref: '#/components/schemas/BlankEnum'
        surface_db:
          type: number
          format: double
          nullable: true
          title: Surface correction (dB)
        day_vehicles_h:
          type: number
          format: double
          nullable: true
          title: Vehicles an hour, day
        day_lorry1_percent:
          type: number
          format: double
          nullable: true
          title: Light lorries, day (per cent)
        day_lorry2_percent:
          type: number
          format: double
          nullable: true
          title: Heavy lorries, day (per cent)
        night_vehicles_h:
          type: number
          format: double
          nullable: true
          title: Vehicles an hour, night
        night_lorry1_percent:
          type: number
          format: double
          nullable: true
          title: Light lorries, night (per cent)
        night_lorry2_percent:
          type: number
          format: double
          nullable: true
          title: Heavy lorries, night (per cent)
    Photo:
      type: object
      properties:
        uuid:
          type: string
          format: uuid
          description: Give one to make a repeat harmless.
        defect:
          type: string
          format: uuid
        inspection:
          type: string
          format: uuid
          readOnly: true
          nullable: true
        missing:
          type: boolean
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
        taken_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Taken
        lat:
          type: number
          format: double
          readOnly: true
          nullable: true
          title: Latitude
        lon:
          type: number
          format: double
          readOnly: true
          nullable: true
          title: Longitude
        accuracy_m:
          type: number
          format: double
          readOnly: true
          nullable: true
          title: Accuracy (m)
      required:
      - accuracy_m
      - created_at
      - defect
      - inspection
      - lat
      - lon
      - missing
      - taken_at
    PhotoRequest:
      type: object
      properties:
        uuid:
          type: string
          format: uuid
          description: Give one to make a repeat harmless.
        defect:
          type: string
          format: uuid
        file:
          type: string
          format: binary
          writeOnly: true
      required:
      - defect
      - file
    PlaceRequest:
      type: object
      properties:
        lat:
          type: number
          format: double
        lon:
          type: number
          format: double
      required:
      - lat
      - lon
    Plan:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        uuid:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          maxLength: 100
        budget:
          type: string
          format: decimal
          pattern: ^-?\d{0,11}(?:\.\d{0,2})?$
        road:
          type: string
          description: Leave it empty for all roads.
          maxLength: 100
        district:
          type: string
          description: Leave it empty for all districts.
          maxLength: 100
        aim:
          allOf:
          - $ref: '#/components/schemas/AimEnum'
          description: |-
            Safety hazards and priority 1 always go first. All aims but the worst case need traffic data.

            * `impact` - Least impact in the worst case
            * `site_impact` - Least impact on site
            * `annoyed` - Fewest highly annoyed people
            * `sleep_disturbed` - Fewest people with disturbed sleep
        pinned_in:
          type: array
          items:
            type: string
            format: uuid
          description: UUIDs of defects that it must include.
        pinned_out:
          type: array
          items:
            type: string
            format: uuid
          description: UUIDs of defects that it must leave out.
        warnings:
          type: array
          items:
            type: string
          readOnly: true
        created_by:
          type: string
          readOnly: true
        approved_by:
          type: string
          readOnly: true
          nullable: true
        status:
          allOf:
          - $ref: '#/components/schemas/PlanStatusEnum'
          readOnly: true
        figures:
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        approved_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        withdrawn_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        withdrawal_reason:
          type: string
          readOnly: true
      required:
      - approved_at
      - approved_by
      - budget
      - created_at
      - created_by
      - figures
      - name
      - status
      - uuid
      - warnings
      - withdrawal_reason
      - withdrawn_at
    PlanItem:
      type: object
      properties:
        uuid:
          type: string
          format: uuid
        id:
          type: string
        barrier:
          type: string
          maxLength: 100
        address:
          type: string
          maxLength: 16
        lat:
          type: number
          format: double
        lon:
          type: number
          format: double
        priority:
          nullable: true
          minimum: 0
          maximum: 9223372036854775807
          oneOf:
          - $ref: '#/components/schemas/PriorityEnum'
          - $ref: '#/components/schemas/NullEnum'
        impact:
          type: number
          format: double
          nullable: true
        site_impact:
          type: number
          format: double
          nullable: true
        annoyed:
          type: number
          format: double
          nullable: true
        sleep_disturbed:
          type: number
          format: double
          nullable: true
        site_status:
          type: string
          description: As in a priority row. Older plans have none.
          maxLength: 16
        reason:
          type: string
        cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,11}(?:\.\d{0,2})?$
        cost_basis:
          type: string
          description: figure, rate, placeholder, unmeasured or duplicate
          maxLength: 16
        values:
          description: The defect as it was recorded.
        state:
          nullable: true
          description: |-
            As it is now.

            * `open` - Open
            * `planned` - Planned
            * `ordered` - Ordered
            * `repaired` - Repaired
            * `verified` - Verified
            * `dismissed` - Dismissed
          oneOf:
          - $ref: '#/components/schemas/StateEnum'
          - $ref: '#/components/schemas/NullEnum'
        is_binding:
          type: boolean
        release_reason:
          type: string
          maxLength: 500
      required:
      - address
      - barrier
      - cost
      - cost_basis
      - id
      - lat
      - lon
      - reason
      - state
      - uuid
      - values
    PlanRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 100
        budget:
          type: string
          format: decimal
          pattern: ^-?\d{0,11}(?:\.\d{0,2})?$
        road:
          type: string
          description: Leave it empty for all roads.
          maxLength: 100
        district:
          type: string
          description: Leave it empty for all districts.
          maxLength: 100
        aim:
          allOf:
          - $ref: '#/components/schemas/AimEnum'
          description: |-
            Safety hazards and priority 1 always go first. All aims but the worst case need traffic data.

            * `impact` - Least impact in the worst case
            * `site_impact` - Least impact on site
            * `annoyed` - Fewest highly annoyed people
            * `sleep_disturbed` - Fewest people with disturbed sleep
        pinned_in:
          type: array
          items:
            type: string
            format: uuid
          description: UUIDs of defects that it must include.
        pinned_out:
          type: array
          items:
            type: string
            format: uuid
          description: UUIDs of defects that it must leave out.
      required:
      - budget
      - name
    PlanStatusEnum:
      enum:
      - computing
      - draft
      - approved
      - failed
      - withdrawn
      type: string
      description: |-
        * `computing` - Being computed
        * `draft` - Draft
        * `approved` - Approved
        * `failed` - Failed
        * `withdrawn` - Withdrawn
    PlanningSettings:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        setup_cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,11}(?:\.\d{0,2})?$
          title: Set-up cost for each barrier
          description: The lane closure, paid once however many defects are repaired
            there.
        setup_is_placeholder:
          type: boolean
          readOnly: true
        currency:
          type: string
          maxLength: 5
        inspection_years:
          type: integer
          maximum: 30
          minimum: 1
          title: Years until a routine inspection
          description: Counted from the last routine or main inspection.
        main_inspection_years:
          type: integer
          maximum: 30
          minimum: 1
          title: Years between main inspections
      required:
      - setup_is_placeholder
    PlanningSettingsRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        setup_cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,11}(?:\.\d{0,2})?$
          title: Set-up cost for each barrier
          description: The lane closure, paid once however many defects are repaired
            there.
        currency:
          type: string
          minLength: 1
          maxLength: 5
        inspection_years:
          type: integer
          maximum: 30
          minimum: 1
          title: Years until a routine inspection
          description: Counted from the last routine or main inspection.
        main_inspection_years:
          type: integer
          maximum: 30
          minimum: 1
          title: Years between main inspections
    PriorityEnum:
      enum:
      - 1
      - 2
      - 3
      - 4
      type: integer
      description: |-
        * `1` - Act now
        * `2` - Repair soon
        * `3` - Plan
        * `4` - Observe
    PriorityRow:
      type: object
      description: A row of the list. Exported files have the same fields.
      properties:
        rank:
          type: integer
          nullable: true
        id:
          type: string
        uuid:
          type: string
          format: uuid
        barrier:
          type: string
        station_m:
          type: number
          format: double
        code:
          type: string
        safety_hazard:
          type: boolean
        status:
          $ref: '#/components/schemas/StatusEnum'
        priority:
          nullable: true
          oneOf:
          - $ref: '#/components/schemas/PriorityEnum'
          - $ref: '#/components/schemas/NullEnum'
        impact:
          type: number
          format: double
          nullable: true
          description: In person-dB.
        tau:
          type: number
          format: double
          nullable: true
        effective_area_m2:
          type: number
          format: double
          nullable: true
        radius_m:
          type: number
          format: double
          nullable: true
          description: 150 means 150 m or more.
        reason:
          type: string
        computed_priority:
          nullable: true
          description: |-
            Differs from the priority if an engineer has overridden that.

            * `1` - Act now
            * `2` - Repair soon
            * `3` - Plan
            * `4` - Observe
          oneOf:
          - $ref: '#/components/schemas/PriorityEnum'
          - $ref: '#/components/schemas/NullEnum'
        state:
          $ref: '#/components/schemas/StateEnum'
        assumed:
          type: array
          items:
            type: string
          description: The inputs that were assumed.
        touching:
          type: array
          items:
            type: string
          readOnly: true
          description: The leaks that form one opening with it.
        touching_impact:
          type: number
          format: double
          nullable: true
          description: The summed impact of that opening.
        lat:
          type: number
          format: double
        lon:
          type: number
          format: double
        stale:
          type: boolean
          description: A newer result is being computed.
        duplicate_of:
          type: string
          nullable: true
          readOnly: true
          description: The id of the leak that probably is the same opening, and counts
            for both.
        road:
          type: string
        direction:
          type: string
          description: 'Of the traffic next to the wall: its destination, or else
            rising or falling.'
        road_km:
          type: number
          format: double
          nullable: true
        site_impact:
          type: number
          format: double
          nullable: true
          description: In person-dB, on the real site. It needs traffic data.
        annoyed:
          type: number
          format: double
          nullable: true
          description: How many more people the leak leaves highly annoyed.
        sleep_disturbed:
          type: number
          format: double
          nullable: true
          description: Likewise, highly disturbed in their sleep.
        site_cause:
          description: |-
            If the site's figure and the worst case disagree widely, why.

            * `wall_end` - sound comes round the wall's end
            * `terrain` - the terrain
            * `buildings` - other buildings screen or reflect
            * `lanes` - far lanes and other roads are louder over the wall
            * `storeys` - the upper storeys hear more over the wall, and the back less
          oneOf:
          - $ref: '#/components/schemas/SiteCauseEnum'
          - $ref: '#/components/schemas/BlankEnum'
        site_stale:
          type: boolean
          description: Newer site figures are being computed.
        site_status:
          allOf:
          - $ref: '#/components/schemas/SiteStatusEnum'
          description: |-
            Whether it has site figures, or else why not.

            * `computed` - computed
            * `no_building` - no building reached
            * `computing` - being computed
            * `failed` - computation failed
            * `no_traffic` - no traffic data
            * `priority_4` - not for priority 4
            * `no_leak` - no leak
            * `not_assessed` - not assessed
      required:
      - annoyed
      - assumed
      - barrier
      - code
      - computed_priority
      - direction
      - duplicate_of
      - effective_area_m2
      - id
      - impact
      - lat
      - lon
      - priority
      - radius_m
      - rank
      - reason
      - road
      - road_km
      - safety_hazard
      - site_cause
      - site_impact
      - site_stale
      - site_status
      - sleep_disturbed
      - stale
      - state
      - station_m
      - status
      - tau
      - touching
      - touching_impact
      - uuid
    Progress:
      type: object
      properties:
        states:
          type: object
          additionalProperties:
            type: integer
        repaired_shares:
          type: number
          format: double
        impact_now:
          type: number
          format: double
        repaired_site_shares:
          type: object
          additionalProperties:
            type: number
            format: double
          description: By site figure. Empty if the plan has none.
      required:
      - impact_now
      - repaired_shares
      - repaired_site_shares
      - states
    QuantityEnum:
      enum:
      - day
      - night
      - increase
      type: string
      description: |-
        * `day` - day
        * `night` - night
        * `increase` - increase
    Rate:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        code:
          type: string
          readOnly: true
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,11}(?:\.\d{0,2})?$
        unit:
          $ref: '#/components/schemas/UnitEnum'
        is_placeholder:
          type: boolean
          readOnly: true
      required:
      - amount
      - code
      - is_placeholder
      - unit
    RateRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,11}(?:\.\d{0,2})?$
        unit:
          $ref: '#/components/schemas/UnitEnum'
      required:
      - amount
      - unit
    Reading:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        uuid:
          type: string
          format: uuid
          readOnly: true
        defect:
          type: string
          format: uuid
          nullable: true
        barrier:
          type: string
          format: uuid
          nullable: true
        start_m:
          type: number
          format: double
          nullable: true
          title: From (m)
        end_m:
          type: number
          format: double
          nullable: true
          title: To (m)
        index:
          allOf:
          - $ref: '#/components/schemas/IndexEnum'
          title: Quantity
        microphone:
          description: |-
            Empty if it does not say. At a leak, it then counts as the centre one.

            * `centre` - Centre microphone
            * `mean` - Mean of nine microphones
          oneOf:
          - $ref: '#/components/schemas/MicrophoneEnum'
          - $ref: '#/components/schemas/BlankEnum'
        levels_db:
          type: array
          items:
            type: number
            format: double
          nullable: true
          description: SI, or −10 lg RI.
          maxItems: 18
          minItems: 18
        intact_db:
          type: array
          items:
            type: number
            format: double
          nullable: true
          description: For a defect.
          maxItems: 18
          minItems: 18
        lowest_band_hz:
          type: integer
          readOnly: true
        rating_db:
          type: number
          format: double
          nullable: true
          title: Single number (dB)
        uncertainty_db:
          type: number
          format: double
          nullable: true
          title: Uncertainty (dB)
          description: At 95 per cent. It is taken off a DL_RI.
        measured_on:
          type: string
          format: date
          nullable: true
        timber_made_on:
          type: string
          format: date
          nullable: true
        note:
          type: string
          maxLength: 1000
        entered_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        withdrawn_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        lapsed:
          type: boolean
          readOnly: true
        recordings:
          type: array
          items:
            $ref: '#/components/schemas/Recording'
          readOnly: true
      required:
      - entered_at
      - lapsed
      - lowest_band_hz
      - recordings
      - uuid
      - withdrawn_at
    ReadingRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        defect:
          type: string
          format: uuid
          nullable: true
        barrier:
          type: string
          format: uuid
          nullable: true
        start_m:
          type: number
          format: double
          nullable: true
          title: From (m)
        end_m:
          type: number
          format: double
          nullable: true
          title: To (m)
        index:
          allOf:
          - $ref: '#/components/schemas/IndexEnum'
          title: Quantity
        microphone:
          description: |-
            Empty if it does not say. At a leak, it then counts as the centre one.

            * `centre` - Centre microphone
            * `mean` - Mean of nine microphones
          oneOf:
          - $ref: '#/components/schemas/MicrophoneEnum'
          - $ref: '#/components/schemas/BlankEnum'
        levels_db:
          type: array
          items:
            type: number
            format: double
          nullable: true
          description: SI, or −10 lg RI.
          maxItems: 18
          minItems: 18
        intact_db:
          type: array
          items:
            type: number
            format: double
          nullable: true
          description: For a defect.
          maxItems: 18
          minItems: 18
        rating_db:
          type: number
          format: double
          nullable: true
          title: Single number (dB)
        uncertainty_db:
          type: number
          format: double
          nullable: true
          title: Uncertainty (dB)
          description: At 95 per cent. It is taken off a DL_RI.
        measured_on:
          type: string
          format: date
          nullable: true
        timber_made_on:
          type: string
          format: date
          nullable: true
        note:
          type: string
          maxLength: 1000
    Receipt:
      type: object
      properties:
        receipt:
          type: string
          format: uuid
        code:
          type: string
          description: stored or conflict
        detail:
          type: string
      required:
      - code
      - detail
      - receipt
    RecordKindEnum:
      enum:
      - inspection
      - defect
      - photo
      - stretch
      - barrier
      type: string
      description: |-
        * `inspection` - inspection
        * `defect` - defect
        * `photo` - photo
        * `stretch` - stretch
        * `barrier` - barrier
    RecordRequest:
      type: object
      description: Members that are not named here are the tablet's own business.
      properties:
        format:
          type: integer
          maximum: 1
          minimum: 1
        id:
          type: string
          format: uuid
        user:
          type: integer
          maximum: 9007199254740992
          minimum: 1
          format: int64
          description: The key of the user who recorded it.
        kind:
          $ref: '#/components/schemas/RecordKindEnum'
        barrier:
          type: string
          format: uuid
        subject:
          type: string
          format: uuid
          description: The UUID of what the record is about.
        inspection:
          type: string
          format: uuid
          nullable: true
        values:
          type: object
          additionalProperties: {}
          description: What is to be stored.
        before:
          type: object
          additionalProperties: {}
          description: What the tablet took to be stored.
        seen:
          type: object
          additionalProperties: {}
          description: All values of a defect that it confirms.
        place:
          allOf:
          - $ref: '#/components/schemas/PlaceRequest'
          nullable: true
          description: Where the tablet's copy of the line puts the station, or the
            start.
        end_place:
          allOf:
          - $ref: '#/components/schemas/PlaceRequest'
          nullable: true
          description: Likewise the end of a stretch or a barrier.
        before_place:
          allOf:
          - $ref: '#/components/schemas/PlaceRequest'
          nullable: true
          description: Likewise the station in `before`.
        section_places:
          type: array
          items:
            type: array
            items:
              $ref: '#/components/schemas/PlaceRequest'
            maxItems: 2
            minItems: 2
          description: Likewise the start and the end of each section in `values`,
            by station.
          maxItems: 1000
        before_section_places:
          type: array
          items:
            type: array
            items:
              $ref: '#/components/schemas/PlaceRequest'
            maxItems: 2
            minItems: 2
          description: Likewise for the sections in `before`.
          maxItems: 1000
        withdrawn:
          type: boolean
          default: false
          description: It was recorded by mistake.
        finding:
          allOf:
          - $ref: '#/components/schemas/FindingResultEnum'
          default: new
        photos:
          type: array
          items:
            type: string
            format: uuid
          maxItems: 100
        defect:
          type: string
          format: uuid
          nullable: true
          description: Of a photo.
        content:
          type: string
          format: byte
          default: !!binary ""
          description: A photo's bytes.
      required:
      - barrier
      - format
      - id
      - kind
      - subject
      - user
    Recording:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        run:
          $ref: '#/components/schemas/RunEnum'
        name:
          type: string
          maxLength: 255
      required:
      - id
      - name
      - run
    RecordingRequest:
      type: object
      properties:
        run:
          $ref: '#/components/schemas/RunEnum'
        name:
          type: string
          minLength: 1
          maxLength: 255
      required:
      - name
      - run
    RegisterEntry:
      type: object
      properties:
        uuid:
          type: string
          format: uuid
        id:
          type: string
        name:
          type: string
        structure_number:
          type: string
        year_built:
          type: integer
          nullable: true
        district:
          type: string
        road_name:
          type: string
        road_place:
          type: string
        lowest_km:
          type: number
          format: double
          nullable: true
        materials:
          type: array
          items:
            type: string
          readOnly: true
          description: The known ones, the longest first.
        size:
          $ref: '#/components/schemas/Size'
        condition:
          $ref: '#/components/schemas/Condition'
        next_inspection:
          $ref: '#/components/schemas/Cycle'
        assignments:
          type: array
          items:
            type: string
            format: uuid
          readOnly: true
          description: The open ones.
      required:
      - assignments
      - condition
      - district
      - id
      - lowest_km
      - materials
      - name
      - next_inspection
      - road_name
      - road_place
      - size
      - structure_number
      - uuid
      - year_built
    Repair:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        uuid:
          type: string
          format: uuid
          readOnly: true
        id:
          type: string
          readOnly: true
        state:
          allOf:
          - $ref: '#/components/schemas/StateEnum'
          title: Repair state
        reason:
          type: string
          title: Reason for the state
          description: Needed for dismissing, and for going back a step.
          maxLength: 500
        exists_on_site:
          type: boolean
          title: The damage exists
          description: Untick this when you dismiss a duplicate or a false report.
            Otherwise a dismissed leak still adds to its neighbours' noise.
        repaired_on:
          type: string
          format: date
          nullable: true
        priority:
          nullable: true
          title: Priority set by hand
          minimum: 0
          maximum: 9223372036854775807
          oneOf:
          - $ref: '#/components/schemas/PriorityEnum'
          - $ref: '#/components/schemas/NullEnum'
        priority_reason:
          type: string
          title: Reason for the priority
          maxLength: 500
        cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,11}(?:\.\d{0,2})?$
          nullable: true
          title: Own cost figure
          description: It replaces the unit rate.
        version:
          type: integer
          readOnly: true
          description: The defect's, so that the ETag covers it.
        lapses:
          type: array
          items:
            $ref: '#/components/schemas/Lapse'
          readOnly: true
          description: Those that no engineer has seen.
        merged_into:
          type: string
          format: uuid
          readOnly: true
          nullable: true
      required:
      - id
      - lapses
      - merged_into
      - uuid
      - version
    RepairGain:
      type: object
      properties:
        uuid:
          type: string
          format: uuid
        id:
          type: string
        gain_db:
          type: number
          format: double
          description: The most that repairing it alone gains, by day.
        repaired_on:
          type: string
          format: date
        before_day_db:
          type: number
          format: double
          description: Where it gained most, with today's traffic.
        after_day_db:
          type: number
          format: double
        before_night_db:
          type: number
          format: double
        after_night_db:
          type: number
          format: double
      required:
      - after_day_db
      - after_night_db
      - before_day_db
      - before_night_db
      - gain_db
      - id
      - repaired_on
      - uuid
    RoadClassEnum:
      enum:
      - motorway
      - federal
      - state
      - local
      type: string
      description: |-
        * `motorway` - Motorway
        * `federal` - Federal road
        * `state` - State or district road
        * `local` - Local road
    RoadLine:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        uuid:
          type: string
          format: uuid
          readOnly: true
        id:
          type: string
          maxLength: 200
        layer:
          type: string
          readOnly: true
        road:
          type: string
          description: Its number, such as A 5.
          maxLength: 100
        name:
          type: string
          maxLength: 100
        length_m:
          type: number
          format: double
          readOnly: true
        lanes:
          type: integer
          maximum: 9223372036854775807
          minimum: 0
          format: int64
          nullable: true
          description: On this line, in all its directions.
        oneway:
          type: boolean
          title: One-way
          description: Traffic runs from the line's first point.
        is_ramp:
          type: boolean
          title: Slip road
        is_tunnel:
          type: boolean
          title: Tunnel
        is_bridge:
          type: boolean
          title: Bridge
        km_from:
          type: number
          format: double
          nullable: true
          title: Km at the first point
        km_to:
          type: number
          format: double
          nullable: true
          title: Km at the last point
        span_km:
          type: array
          items:
            type: number
            format: double
          readOnly: true
          nullable: true
          description: 'The kilometres at both ends: its own, or else those from the
            posts.'
        from_node:
          type: string
          title: From network node
          maxLength: 30
        to_node:
          type: string
          title: To network node
          maxLength: 30
        section:
          type: string
          title: Section number
          maxLength: 30
        station_from_m:
          type: number
          format: double
          nullable: true
          title: Section's station at the first point (m)
        station_to_m:
          type: number
          format: double
          nullable: true
          title: Section's station at the last point (m)
        road_class:
          oneOf:
          - $ref: '#/components/schemas/RoadClassEnum'
          - $ref: '#/components/schemas/BlankEnum'
        dtv:
          type: number
          format: double
          nullable: true
          title: Vehicles a day
        car_speed_kmh:
          type: number
          format: double
          nullable: true
          title: Speed of cars (km/h)
        lorry_speed_kmh:
          type: number
          format: double
          nullable: true
          title: Speed of lorries (km/h)
        surface:
          oneOf:
          - $ref: '#/components/schemas/SurfaceEnum'
          - $ref: '#/components/schemas/BlankEnum'
        surface_db:
          type: number
          format: double
          nullable: true
          title: Surface correction (dB)
        day_vehicles_h:
          type: number
          format: double
          nullable: true
          title: Vehicles an hour, day
        day_lorry1_percent:
          type: number
          format: double
          nullable: true
          title: Light lorries, day (per cent)
        day_lorry2_percent:
          type: number
          format: double
          nullable: true
          title: Heavy lorries, day (per cent)
        night_vehicles_h:
          type: number
          format: double
          nullable: true
          title: Vehicles an hour, night
        night_lorry1_percent:
          type: number
          format: double
          nullable: true
          title: Light lorries, night (per cent)
        night_lorry2_percent:
          type: number
          format: double
          nullable: true
          title: Heavy lorries, night (per cent)
        geometry:
          type: object
          description: A GeoJSON geometry in WGS 84.
          required:
          - type
          - coordinates
          properties:
            type:
              type: string
            coordinates:
              type: array
              items: {}
      required:
      - geometry
      - layer
      - length_m
      - span_km
      - uuid
    RoadLineRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        id:
          type: string
          maxLength: 200
        road:
          type: string
          description: Its number, such as A 5.
          maxLength: 100
        name:
          type: string
          maxLength: 100
        lanes:
          type: integer
          maximum: 9223372036854775807
          minimum: 0
          format: int64
          nullable: true
          description: On this line, in all its directions.
        oneway:
          type: boolean
          title: One-way
          description: Traffic runs from the line's first point.
        is_ramp:
          type: boolean
          title: Slip road
        is_tunnel:
          type: boolean
          title: Tunnel
        is_bridge:
          type: boolean
          title: Bridge
        km_from:
          type: number
          format: double
          nullable: true
          title: Km at the first point
        km_to:
          type: number
          format: double
          nullable: true
          title: Km at the last point
        from_node:
          type: string
          title: From network node
          maxLength: 30
        to_node:
          type: string
          title: To network node
          maxLength: 30
        section:
          type: string
          title: Section number
          maxLength: 30
        station_from_m:
          type: number
          format: double
          nullable: true
          title: Section's station at the first point (m)
        station_to_m:
          type: number
          format: double
          nullable: true
          title: Section's station at the last point (m)
        road_class:
          oneOf:
          - $ref: '#/components/schemas/RoadClassEnum'
          - $ref: '#/components/schemas/BlankEnum'
        dtv:
          type: number
          format: double
          nullable: true
          title: Vehicles a day
        car_speed_kmh:
          type: number
          format: double
          nullable: true
          title: Speed of cars (km/h)
        lorry_speed_kmh:
          type: number
          format: double
          nullable: true
          title: Speed of lorries (km/h)
        surface:
          oneOf:
          - $ref: '#/components/schemas/SurfaceEnum'
          - $ref: '#/components/schemas/BlankEnum'
        surface_db:
          type: number
          format: double
          nullable: true
          title: Surface correction (dB)
        day_vehicles_h:
          type: number
          format: double
          nullable: true
          title: Vehicles an hour, day
        day_lorry1_percent:
          type: number
          format: double
          nullable: true
          title: Light lorries, day (per cent)
        day_lorry2_percent:
          type: number
          format: double
          nullable: true
          title: Heavy lorries, day (per cent)
        night_vehicles_h:
          type: number
          format: double
          nullable: true
          title: Vehicles an hour, night
        night_lorry1_percent:
          type: number
          format: double
          nullable: true
          title: Light lorries, night (per cent)
        night_lorry2_percent:
          type: number
          format: double
          nullable: true
          title: Heavy lorries, night (per cent)
        geometry:
          type: object
          description: A GeoJSON geometry in WGS 84.
          required:
          - type
          - coordinates
          properties:
            type:
              type: string
            coordinates:
              type: array
              items: {}
      required:
      - geometry
    RoadRequest:
      type: object
      description: A calculator's input. A field that is null counts as not given.
      properties:
        method:
          allOf:
          - $ref: '#/components/schemas/MethodEnum'
          default: RLS-19
        vehicles_per_hour:
          type: number
          format: double
        car_speed_kmh:
          type: number
          format: double
        lorry_speed_kmh:
          type: number
          format: double
        lorry_percent:
          type: number
          format: double
          nullable: true
        lorry1_percent:
          type: number
          format: double
          nullable: true
        lorry2_percent:
          type: number
          format: double
          nullable: true
        surface_db:
          type: number
          format: double
          nullable: true
        motorcycle_percent:
          type: number
          format: double
          nullable: true
        surface:
          $ref: '#/components/schemas/SurfaceCodeEnum'
        gradient_percent:
          type: number
          format: double
          nullable: true
        junction:
          $ref: '#/components/schemas/JunctionRequest'
        canyon:
          $ref: '#/components/schemas/CanyonRequest'
      required:
      - car_speed_kmh
      - lorry_speed_kmh
      - vehicles_per_hour
    RoadResult:
      type: object
      properties:
        emission_db:
          type: number
          format: double
          description: L_W′ for RLS-19, L_m,E for RLS-90
        sound_power_db:
          type: number
          format: double
          description: L_W′ for both
        warnings:
          type: array
          items:
            type: string
      required:
      - emission_db
      - sound_power_db
    RoadSideEnum:
      enum:
      - left
      - right
      type: string
      description: |-
        * `left` - Left
        * `right` - Right
    RoleEnum:
      enum:
      - viewer
      - inspector
      - authority
      - admin
      type: string
      description: |-
        * `viewer` - Viewer
        * `inspector` - Inspector
        * `authority` - Engineer
        * `admin` - Administrator
    RoomEnum:
      enum:
      - bedroom
      - dwelling
      - classroom
      - ward
      - office
      type: string
      description: |-
        * `bedroom` - bedroom
        * `dwelling` - dwelling
        * `classroom` - classroom
        * `ward` - ward
        * `office` - office
    RunEnum:
      enum:
      - free_field
      - at_wall
      - intact
      type: string
      description: |-
        * `free_field` - In free field
        * `at_wall` - At the wall
        * `intact` - On the intact wall
    ScreeningRequest:
      type: object
      description: A calculator's input. A field that is null counts as not given.
      properties:
        wall_height_m:
          type: number
          format: double
        source_distance_m:
          type: number
          format: double
        source_height_m:
          type: number
          format: double
        receiver_distance_m:
          type: number
          format: double
        receiver_height_m:
          type: number
          format: double
        speed_m_s:
          type: number
          format: double
          nullable: true
        frequencies_hz:
          type: array
          items:
            type: number
            format: double
          default:
          - 100.0
          - 125.0
          - 160.0
          - 200.0
          - 250.0
          - 315.0
          - 400.0
          - 500.0
          - 630.0
          - 800.0
          - 1000.0
          - 1250.0
          - 1600.0
          - 2000.0
          - 2500.0
          - 3150.0
          - 4000.0
          - 5000.0
          maxItems: 1000
          minItems: 1
      required:
      - receiver_distance_m
      - receiver_height_m
      - source_distance_m
      - source_height_m
      - wall_height_m
    ScreeningResult:
      type: object
      properties:
        detour_m:
          type: number
          format: double
          nullable: true
        screening_db:
          type: array
          items:
            type: number
            format: double
      required:
      - detour_m
      - screening_db
    ShapeEnum:
      enum:
      - round
      - horizontal_slit
      - vertical_slit
      - rectangle
      type: string
      description: |-
        * `round` - Round hole
        * `horizontal_slit` - Horizontal slit
        * `vertical_slit` - Vertical slit
        * `rectangle` - Rectangle
    SideEnum:
      enum:
      - front
      - back
      type: string
      description: |-
        * `front` - Front (towards the road)
        * `back` - Back (away from the road)
    SiteBuildingRequest:
      type: object
      description: A calculator's input. A field that is null counts as not given.
      properties:
        footprint:
          type: array
          items:
            type: array
            items:
              type: number
              format: double
            maxItems: 2
            minItems: 2
          maxItems: 2000
          minItems: 3
        top_m:
          type: number
          format: double
        reflection_loss_db:
          type: number
          format: double
          nullable: true
          default: 0.5
          description: With null it does not reflect.
      required:
      - footprint
      - top_m
    SiteCauseEnum:
      enum:
      - wall_end
      - terrain
      - buildings
      - lanes
      - storeys
      type: string
      description: |-
        * `wall_end` - sound comes round the wall's end
        * `terrain` - the terrain
        * `buildings` - other buildings screen or reflect
        * `lanes` - far lanes and other roads are louder over the wall
        * `storeys` - the upper storeys hear more over the wall, and the back less
    SiteJunctionRequest:
      type: object
      description: A calculator's input. A field that is null counts as not given.
      properties:
        at:
          type: array
          items:
            type: number
            format: double
          maxItems: 2
          minItems: 2
        kind:
          $ref: '#/components/schemas/JunctionKindEnum'
      required:
      - at
      - kind
    SiteLeakRequest:
      type: object
      description: A calculator's input. A field that is null counts as not given.
      properties:
        at:
          type: array
          items:
            type: number
            format: double
          maxItems: 3
          minItems: 3
        effective_area_m2:
          type: number
          format: double
      required:
      - at
      - effective_area_m2
    SiteRequest:
      type: object
      description: A calculator's input. A field that is null counts as not given.
      properties:
        lanes:
          type: array
          items:
            $ref: '#/components/schemas/LaneRequest'
          maxItems: 500
          minItems: 1
        walls:
          type: array
          items:
            $ref: '#/components/schemas/WallRequest'
        buildings:
          type: array
          items:
            $ref: '#/components/schemas/SiteBuildingRequest'
        terrain:
          $ref: '#/components/schemas/TerrainRequest'
        junctions:
          type: array
          items:
            $ref: '#/components/schemas/SiteJunctionRequest'
          maxItems: 200
        leaks:
          type: array
          items:
            $ref: '#/components/schemas/SiteLeakRequest'
          maxItems: 200
        second_order_within_m:
          type: number
          format: double
          nullable: true
        receiver:
          type: array
          items:
            type: number
            format: double
          description: '[x, y, height] in metres'
          maxItems: 3
          minItems: 3
        receivers:
          type: array
          items:
            type: array
            items:
              type: number
              format: double
            maxItems: 3
            minItems: 3
          maxItems: 1000
          minItems: 1
      required:
      - lanes
    SiteResult:
      type: object
      properties:
        level_db:
          type: number
          format: double
          description: For `receiver`.
        intact_db:
          type: number
          format: double
          description: Without the leaks.
        levels_db:
          type: array
          items:
            type: number
            format: double
          description: For `receivers`.
        intact_levels_db:
          type: array
          items:
            type: number
            format: double
    SiteStatusEnum:
      enum:
      - computed
      - no_building
      - computing
      - failed
      - no_traffic
      - priority_4
      - no_leak
      - not_assessed
      type: string
      description: |-
        * `computed` - computed
        * `no_building` - no building reached
        * `computing` - being computed
        * `failed` - computation failed
        * `no_traffic` - no traffic data
        * `priority_4` - not for priority 4
        * `no_leak` - no leak
        * `not_assessed` - not assessed
    SiteTotals:
      type: object
      description: Sums over the leaks that have site figures, and null if none has.
      properties:
        site_impact:
          type: number
          format: double
          nullable: true
          description: In person-dB.
        annoyed:
          type: number
          format: double
          nullable: true
          description: How many more people are highly annoyed.
        sleep_disturbed:
          type: number
          format: double
          nullable: true
          description: Likewise, highly disturbed in their sleep.
        worst_case:
          type: number
          format: double
          nullable: true
          description: The same leaks' worst-case impact at buildings.
        disagreeing:
          type: integer
          description: Leaks whose two figures disagree widely.
        leaks:
          type: object
          additionalProperties:
            type: integer
          description: Leaks of priority 1 to 3, by `site_status`.
      required:
      - annoyed
      - disagreeing
      - leaks
      - site_impact
      - sleep_disturbed
      - worst_case
    Size:
      type: object
      properties:
        length_m:
          type: number
          format: double
        area_m2:
          type: number
          format: double
          description: Of one face, where there is a height.
        assumed_area_m2:
          type: number
          format: double
          description: The part that rests on an assumed height.
        length_without_height_m:
          type: number
          format: double
          description: It adds nothing to the area.
      required:
      - area_m2
      - assumed_area_m2
      - length_m
      - length_without_height_m
    SpectrumEnum:
      enum:
      - en_1793_3
      - steady_traffic
      - unsteady_traffic
      type: string
      description: |-
        * `en_1793_3` - en_1793_3
        * `steady_traffic` - steady_traffic
        * `unsteady_traffic` - unsteady_traffic
    StabilityEnum:
      enum:
      - 0
      - 1
      - 2
      - 3
      - 4
      type: integer
      description: |-
        * `0` - 0: No effect on stability
        * `1` - 1: The part is weakened, the wall is not
        * `2` - 2: The wall is slightly weakened
        * `3` - 3: The wall is clearly weakened
        * `4` - 4: The part or the wall may fail
    StateEnum:
      enum:
      - open
      - planned
      - ordered
      - repaired
      - verified
      - dismissed
      type: string
      description: |-
        * `open` - Open
        * `planned` - Planned
        * `ordered` - Ordered
        * `repaired` - Repaired
        * `verified` - Verified
        * `dismissed` - Dismissed
    StatusEnum:
      enum:
      - assessed
      - no_leak
      - pending
      - incomplete
      - no_zoning
      - failed
      - closed
      type: string
      description: |-
        * `assessed` - Assessed
        * `no_leak` - No leak
        * `pending` - Being computed
        * `incomplete` - Incomplete
        * `no_zoning` - No zoning
        * `failed` - Failed
        * `closed` - Closed
    Stretch:
      type: object
      properties:
        code:
          $ref: '#/components/schemas/CodeEnum'
        side:
          $ref: '#/components/schemas/InspectionSideEnum'
        start_m:
          type: number
          format: double
          title: From station (m)
        end_m:
          type: number
          format: double
          title: To station (m)
        note:
          type: string
          maxLength: 1000
      required:
      - code
      - end_m
      - start_m
    StretchRequest:
      type: object
      properties:
        code:
          $ref: '#/components/schemas/CodeEnum'
        side:
          $ref: '#/components/schemas/InspectionSideEnum'
        start_m:
          type: number
          format: double
          title: From station (m)
        end_m:
          type: number
          format: double
          title: To station (m)
        note:
          type: string
          maxLength: 1000
      required:
      - code
      - end_m
      - start_m
    SurfaceCodeEnum:
      enum:
      - mastic
      - sma_5_8
      - sma_8_11
      - ac_11
      - pa_11
      - pa_8
      - concrete
      - mastic_quiet
      - ac_d_loa
      - sma_la_8
      - dsh_v_5
      - paving_even
      - paving_other
      type: string
      description: |-
        * `mastic` - mastic
        * `sma_5_8` - sma_5_8
        * `sma_8_11` - sma_8_11
        * `ac_11` - ac_11
        * `pa_11` - pa_11
        * `pa_8` - pa_8
        * `concrete` - concrete
        * `mastic_quiet` - mastic_quiet
        * `ac_d_loa` - ac_d_loa
        * `sma_la_8` - sma_la_8
        * `dsh_v_5` - dsh_v_5
        * `paving_even` - paving_even
        * `paving_other` - paving_other
    SurfaceEnum:
      enum:
      - mastic
      - sma_5_8
      - sma_8_11
      - ac_11
      - pa_11
      - pa_8
      - concrete
      - mastic_quiet
      - ac_d_loa
      - sma_la_8
      - dsh_v_5
      - paving_even
      - paving_other
      type: string
      description: |-
        * `mastic` - Mastic asphalt
        * `sma_5_8` - Stone mastic asphalt SMA 5 or SMA 8
        * `sma_8_11` - Stone mastic asphalt SMA 8 or SMA 11
        * `ac_11` - Asphalt concrete up to AC 11
        * `pa_11` - Porous asphalt PA 11
        * `pa_8` - Porous asphalt PA 8
        * `concrete` - Exposed aggregate concrete
        * `mastic_quiet` - Low-noise mastic asphalt
        * `ac_d_loa` - Low-noise asphalt AC D LOA
        * `sma_la_8` - Low-noise stone mastic asphalt SMA LA 8
        * `dsh_v_5` - Thin overlay DSH-V 5
        * `paving_even` - Paving with an even surface
        * `paving_other` - Other paving
    TakingOutRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        defect:
          type: string
          format: uuid
        reason:
          type: string
          minLength: 1
          maxLength: 500
      required:
      - defect
      - reason
    TerrainCoverage:
      type: object
      properties:
        uuid:
          type: string
          format: uuid
          readOnly: true
        id:
          type: string
        name:
          type: string
          maxLength: 200
        terrain:
          allOf:
          - $ref: '#/components/schemas/Cover'
          readOnly: true
      required:
      - id
      - terrain
      - uuid
    TerrainLayer:
      type: object
      properties:
        key:
          type: integer
          description: Changes when the layer is replaced.
        name:
          type: string
          maxLength: 200
        file_name:
          type: string
          title: File
          maxLength: 255
        imported_at:
          type: string
          format: date-time
          readOnly: true
          title: Imported
        finest_cell_m:
          type: number
          format: double
          title: Finest grid (m)
        coarsest_cell_m:
          type: number
          format: double
          title: Coarsest grid (m)
        lowest_m:
          type: number
          format: double
          title: Lowest point (m)
        highest_m:
          type: number
          format: double
          title: Highest point (m)
        area_km2:
          type: number
          format: double
          title: Area (km²)
        size_bytes:
          type: integer
          readOnly: true
        geometry:
          type: object
          description: Where it has heights, to about 10 m.
          required:
          - type
          - coordinates
          properties:
            type:
              type: string
            coordinates:
              type: array
              items: {}
      required:
      - area_km2
      - coarsest_cell_m
      - finest_cell_m
      - geometry
      - highest_m
      - imported_at
      - key
      - lowest_m
      - name
      - size_bytes
    TerrainRequest:
      type: object
      description: A calculator's input. A field that is null counts as not given.
      properties:
        grid:
          $ref: '#/components/schemas/GridRequest'
        break_lines:
          type: array
          items:
            type: array
            items:
              type: array
              items:
                type: number
                format: double
              maxItems: 3
              minItems: 3
            maxItems: 2000
            minItems: 2
          maxItems: 1000
          minItems: 1
    ToEnum:
      enum:
      - ordered
      - repaired
      - verified
      type: string
      description: |-
        * `ordered` - ordered
        * `repaired` - repaired
        * `verified` - verified
    Total:
      type: object
      properties:
        length_m:
          type: number
          format: double
        area_m2:
          type: number
          format: double
          description: Of one face, where there is a height.
        assumed_area_m2:
          type: number
          format: double
          description: The part that rests on an assumed height.
        length_without_height_m:
          type: number
          format: double
          description: It adds nothing to the area.
        barriers:
          type: integer
      required:
      - area_m2
      - assumed_area_m2
      - barriers
      - length_m
      - length_without_height_m
    TrafficControlEnum:
      enum:
      - none
      - shoulder
      - lane
      - carriageway
      - path
      type: string
      description: |-
        * `none` - None needed
        * `shoulder` - Close the hard shoulder or verge
        * `lane` - Close one lane
        * `carriageway` - Close the carriageway
        * `path` - Close the footpath or cycle path
    TrafficCount:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        uuid:
          type: string
          format: uuid
          readOnly: true
        road:
          type: string
          description: Its number, such as A 5.
          maxLength: 100
        km_from:
          type: number
          format: double
          nullable: true
          title: From km
        km_to:
          type: number
          format: double
          nullable: true
          title: To km
        source:
          type: string
          description: Such as the census and its year.
          maxLength: 200
        road_class:
          oneOf:
          - $ref: '#/components/schemas/RoadClassEnum'
          - $ref: '#/components/schemas/BlankEnum'
        dtv:
          type: number
          format: double
          nullable: true
          title: Vehicles a day
        car_speed_kmh:
          type: number
          format: double
          nullable: true
          title: Speed of cars (km/h)
        lorry_speed_kmh:
          type: number
          format: double
          nullable: true
          title: Speed of lorries (km/h)
        surface:
          oneOf:
          - $ref: '#/components/schemas/SurfaceEnum'
          - $ref: '#/components/schemas/BlankEnum'
        surface_db:
          type: number
          format: double
          nullable: true
          title: Surface correction (dB)
        day_vehicles_h:
          type: number
          format: double
          nullable: true
          title: Vehicles an hour, day
        day_lorry1_percent:
          type: number
          format: double
          nullable: true
          title: Light lorries, day (per cent)
        day_lorry2_percent:
          type: number
          format: double
          nullable: true
          title: Heavy lorries, day (per cent)
        night_vehicles_h:
          type: number
          format: double
          nullable: true
          title: Vehicles an hour, night
        night_lorry1_percent:
          type: number
          format: double
          nullable: true
          title: Light lorries, night (per cent)
        night_lorry2_percent:
          type: number
          format: double
          nullable: true
          title: Heavy lorries, night (per cent)
      required:
      - road
      - uuid
    TrafficCountRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        road:
          type: string
          minLength: 1
          description: Its number, such as A 5.
          maxLength: 100
        km_from:
          type: number
          format: double
          nullable: true
          title: From km
        km_to:
          type: number
          format: double
          nullable: true
          title: To km
        source:
          type: string
          description: Such as the census and its year.
          maxLength: 200
        road_class:
          oneOf:
          - $ref: '#/components/schemas/RoadClassEnum'
          - $ref: '#/components/schemas/BlankEnum'
        dtv:
          type: number
          format: double
          nullable: true
          title: Vehicles a day
        car_speed_kmh:
          type: number
          format: double
          nullable: true
          title: Speed of cars (km/h)
        lorry_speed_kmh:
          type: number
          format: double
          nullable: true
          title: Speed of lorries (km/h)
        surface:
          oneOf:
          - $ref: '#/components/schemas/SurfaceEnum'
          - $ref: '#/components/schemas/BlankEnum'
        surface_db:
          type: number
          format: double
          nullable: true
          title: Surface correction (dB)
        day_vehicles_h:
          type: number
          format: double
          nullable: true
          title: Vehicles an hour, day
        day_lorry1_percent:
          type: number
          format: double
          nullable: true
          title: Light lorries, day (per cent)
        day_lorry2_percent:
          type: number
          format: double
          nullable: true
          title: Heavy lorries, day (per cent)
        night_vehicles_h:
          type: number
          format: double
          nullable: true
          title: Vehicles an hour, night
        night_lorry1_percent:
          type: number
          format: double
          nullable: true
          title: Light lorries, night (per cent)
        night_lorry2_percent:
          type: number
          format: double
          nullable: true
          title: Heavy lorries, night (per cent)
      required:
      - road
    TrafficSafetyEnum:
      enum:
      - 0
      - 1
      - 2
      - 3
      - 4
      type: integer
      description: |-
        * `0` - 0: No effect on traffic
        * `1` - 1: Hardly any effect on traffic
        * `2` - 2: A slight effect, but traffic is safe
        * `3` - 3: Traffic is not fully safe
        * `4` - 4: Traffic is in danger
    Undone:
      type: object
      properties:
        left:
          type: array
          items:
            type: string
          description: The ids of defects that have changed since.
      required:
      - left
    UnitEnum:
      enum:
      - piece
      - m
      - m2
      type: string
      description: |-
        * `piece` - per piece
        * `m` - per metre
        * `m2` - per m²
    VerdictEnum:
      enum:
      - unknown
      - no_limit
      - kept
      - broken_by_damage
      - broken
      type: string
      description: |-
        * `unknown` - unknown
        * `no_limit` - no_limit
        * `kept` - kept
        * `broken_by_damage` - broken_by_damage
        * `broken` - broken
    WallRequest:
      type: object
      description: A calculator's input. A field that is null counts as not given.
      properties:
        points:
          type: array
          items:
            type: array
            items:
              type: number
              format: double
            maxItems: 2
            minItems: 2
          maxItems: 2000
          minItems: 2
        top_m:
          type: number
          format: double
        reflection_loss_db:
          type: number
          format: double
          nullable: true
      required:
      - points
      - top_m
    WindowRequest:
      type: object
      description: A calculator's input. A field that is null counts as not given.
      properties:
        window_m2:
          type: number
          format: double
        room_absorption_m2:
          type: number
          format: double
          description: The total, without the window.
        angle_deg:
          type: number
          format: double
        ledge_depth_m:
          type: number
          format: double
          nullable: true
        ledge_above_m:
          type: number
          format: double
          nullable: true
        ledge_angle_deg:
          type: number
          format: double
          nullable: true
      required:
      - angle_deg
      - room_absorption_m2
      - window_m2
    WindowResult:
      type: object
      properties:
        increase_db:
          type: number
          format: double
      required:
      - increase_db
    WithdrawalRequest:
      type: object
      description: Refuses a misspelt field, which would otherwise be dropped without
        a word.
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 500
        cancel_orders:
          type: boolean
          default: false
          description: Otherwise ordered defects stay ordered.
      required:
      - reason
    Zone:
      type: object
      properties:
        key:
          type: integer
          description: Changes when the layer is replaced.
        id:
          type: string
        name:
          type: string
          maxLength: 200
        layer:
          type: string
        zone_class:
          allOf:
          - $ref: '#/components/schemas/ZoneClassEnum'
          description: Without a class this counts as no zone.
          title: Class
          nullable: true
        source_value:
          type: string
          title: Value in the file
          maxLength: 200
        geometry:
          type: object
          description: A GeoJSON geometry in WGS 84.
          required:
          - type
          - coordinates
          properties:
            type:
              type: string
            coordinates:
              type: array
              items: {}
      required:
      - geometry
      - id
      - key
      - layer
    ZoneClass:
      type: object
      properties:
        key:
          allOf:
          - $ref: '#/components/schemas/ZoneClassEnum'
          title: Class
        weight:
          type: number
          format: double
          description: How much a person here counts. Changing it reassesses every
            defect.
        day_limit_db:
          type: integer
          maximum: 9223372036854775807
          minimum: 0
          format: int64
          nullable: true
          title: Day limit (dB)
        night_limit_db:
          type: integer
          maximum: 9223372036854775807
          minimum: 0
          format: int64
          nullable: true
          title: Night limit (dB)
      required:
      - key
      - weight
    ZoneClassEnum:
      enum:
      - sensitive
      - residential
      - mixed
      - commercial
      - industrial
      - open
      type: string
  securitySchemes:
    cookieAuth:
      type: apiKey
      in: cookie
      name: sessionid
    token:
      type: http
      scheme: bearer
    tokenAsPassword:
      type: http
      scheme: basic
