asyncapi: 3.0.0
info:
  title: Recut
  version: "3"
  description: The topics of a Recut installation, as Recut sees them. Read them with isolation.level=read_committed.
servers:
  embedded: {host: "127.0.0.1:9092", protocol: kafka}
channels:
  events:
    address: "{prefix}.events"
    description: >-
      Events of every type, keyed by material, in the order sent. Takes JSON, single-object Avro of any version, and
      Confluent's wire format. A record in gzip is a batch from Recut itself.
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    messages:
      MaterialDefined: {$ref: "#/components/messages/MaterialDefined"}
      MaterialRemoved: {$ref: "#/components/messages/MaterialRemoved"}
      ForecastSet: {$ref: "#/components/messages/ForecastSet"}
      MachineSet: {$ref: "#/components/messages/MachineSet"}
      JobPinned: {$ref: "#/components/messages/JobPinned"}
      JobUnpinned: {$ref: "#/components/messages/JobUnpinned"}
      OrderPlaced: {$ref: "#/components/messages/OrderPlaced"}
      OrderAmended: {$ref: "#/components/messages/OrderAmended"}
      OrderCancelled: {$ref: "#/components/messages/OrderCancelled"}
      StockReceived: {$ref: "#/components/messages/StockReceived"}
      StockArrived: {$ref: "#/components/messages/StockArrived"}
      StockAmended: {$ref: "#/components/messages/StockAmended"}
      StockCounted: {$ref: "#/components/messages/StockCounted"}
      StockWithdrawn: {$ref: "#/components/messages/StockWithdrawn"}
      StockReserved: {$ref: "#/components/messages/StockReserved"}
      LotBlocked: {$ref: "#/components/messages/LotBlocked"}
      LotUnblocked: {$ref: "#/components/messages/LotUnblocked"}
      JobClaimed: {$ref: "#/components/messages/JobClaimed"}
      JobCompleted: {$ref: "#/components/messages/JobCompleted"}
      JobReleased: {$ref: "#/components/messages/JobReleased"}
      ReportReversed: {$ref: "#/components/messages/ReportReversed"}
      ClaimHandedOver: {$ref: "#/components/messages/ClaimHandedOver"}
      PiecesSpoiled: {$ref: "#/components/messages/PiecesSpoiled"}
      InputRecord: {$ref: "#/components/messages/InputRecord"}
  materials:
    address: "{prefix}.materials"
    description: >-
      Keyed by material, and a MachineSet by its machine. Takes JSON, single-object Avro of any version, and Confluent's wire format.
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    messages:
      MaterialDefined: {$ref: "#/components/messages/MaterialDefined"}
      MaterialRemoved: {$ref: "#/components/messages/MaterialRemoved"}
      ForecastSet: {$ref: "#/components/messages/ForecastSet"}
      MachineSet: {$ref: "#/components/messages/MachineSet"}
      JobPinned: {$ref: "#/components/messages/JobPinned"}
      JobUnpinned: {$ref: "#/components/messages/JobUnpinned"}
      InputRecord: {$ref: "#/components/messages/InputRecord"}
  orders:
    address: "{prefix}.orders"
    description: >-
      Keyed by material. Takes JSON, single-object Avro of any version, and Confluent's wire format.
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    messages:
      OrderPlaced: {$ref: "#/components/messages/OrderPlaced"}
      OrderAmended: {$ref: "#/components/messages/OrderAmended"}
      OrderCancelled: {$ref: "#/components/messages/OrderCancelled"}
      InputRecord: {$ref: "#/components/messages/InputRecord"}
  stock:
    address: "{prefix}.stock"
    description: >-
      Keyed by material. Takes JSON, single-object Avro of any version, and Confluent's wire format.
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    messages:
      StockReceived: {$ref: "#/components/messages/StockReceived"}
      StockArrived: {$ref: "#/components/messages/StockArrived"}
      StockAmended: {$ref: "#/components/messages/StockAmended"}
      StockCounted: {$ref: "#/components/messages/StockCounted"}
      StockWithdrawn: {$ref: "#/components/messages/StockWithdrawn"}
      StockReserved: {$ref: "#/components/messages/StockReserved"}
      LotBlocked: {$ref: "#/components/messages/LotBlocked"}
      LotUnblocked: {$ref: "#/components/messages/LotUnblocked"}
      InputRecord: {$ref: "#/components/messages/InputRecord"}
  floor:
    address: "{prefix}.floor"
    description: >-
      Keyed by material. Takes JSON, single-object Avro of any version, and Confluent's wire format.
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    messages:
      JobClaimed: {$ref: "#/components/messages/JobClaimed"}
      JobCompleted: {$ref: "#/components/messages/JobCompleted"}
      JobReleased: {$ref: "#/components/messages/JobReleased"}
      ReportReversed: {$ref: "#/components/messages/ReportReversed"}
      ClaimHandedOver: {$ref: "#/components/messages/ClaimHandedOver"}
      PiecesSpoiled: {$ref: "#/components/messages/PiecesSpoiled"}
      InputRecord: {$ref: "#/components/messages/InputRecord"}
  plans:
    address: "{prefix}.plans"
    description: >-
      Keyed by material. Single-object Avro.
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    messages:
      PlanRevised: {$ref: "#/components/messages/PlanRevised"}
      ClaimGranted: {$ref: "#/components/messages/ClaimGranted"}
      ClaimRefused: {$ref: "#/components/messages/ClaimRefused"}
      ClaimUpdated: {$ref: "#/components/messages/ClaimUpdated"}
  plans-json:
    address: "{prefix}.plans-json"
    description: >-
      Keyed by material. With --publish json: plain JSON with the schema's name as `type`, and decimals as numbers.
      A strip has no `blocks` here: they stand at the end of its `pieces`.
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    messages:
      PlanRevised: {$ref: "#/components/messages/PlanRevised"}
      ClaimGranted: {$ref: "#/components/messages/ClaimGranted"}
      ClaimRefused: {$ref: "#/components/messages/ClaimRefused"}
      ClaimUpdated: {$ref: "#/components/messages/ClaimUpdated"}
  plans-registry:
    address: "{prefix}.plans-registry"
    description: >-
      Keyed by material. With --publish registry: Confluent's wire format.
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    messages:
      PlansRecord: {$ref: "#/components/messages/PlansRecord"}
  jobs:
    address: "{prefix}.jobs"
    description: >-
      Compacted, under MATERIAL/job/ID and MATERIAL/claim/ID, with tombstones. Single-object Avro.
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    messages:
      OpenJob: {$ref: "#/components/messages/OpenJob"}
      OpenClaim: {$ref: "#/components/messages/OpenClaim"}
  jobs-json:
    address: "{prefix}.jobs-json"
    description: >-
      Compacted, under MATERIAL/job/ID and MATERIAL/claim/ID, with tombstones. With --publish json: plain JSON with the schema's name as `type`, and decimals as numbers.
      A strip has no `blocks` here: they stand at the end of its `pieces`.
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    messages:
      OpenJob: {$ref: "#/components/messages/OpenJob"}
      OpenClaim: {$ref: "#/components/messages/OpenClaim"}
  jobs-registry:
    address: "{prefix}.jobs-registry"
    description: >-
      Compacted, under MATERIAL/job/ID and MATERIAL/claim/ID, with tombstones. With --publish registry: Confluent's wire format.
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    messages:
      JobsRecord: {$ref: "#/components/messages/JobsRecord"}
  rejections:
    address: "{prefix}.rejections"
    description: >-
      Keyed by material, if the input named one. Single-object Avro.
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    messages:
      Rejection: {$ref: "#/components/messages/Rejection"}
  journal:
    address: "{prefix}.journal"
    description: >-
      Keyed by material. Single-object Avro.
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    messages:
      JournalEntry: {$ref: "#/components/messages/JournalEntry"}
  schemas:
    address: "{prefix}.schemas"
    description: >-
      Compacted. The key is a fingerprint: the 16 lower-case hex digits of a record's bytes 2 to 9. The value is the JSON of its schema.
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
operations:
  materials: {action: receive, channel: {$ref: "#/channels/materials"}}
  orders: {action: receive, channel: {$ref: "#/channels/orders"}}
  events: {action: receive, channel: {$ref: "#/channels/events"}}
  stock: {action: receive, channel: {$ref: "#/channels/stock"}}
  floor: {action: receive, channel: {$ref: "#/channels/floor"}}
  plans: {action: send, channel: {$ref: "#/channels/plans"}}
  plans-json: {action: send, channel: {$ref: "#/channels/plans-json"}}
  plans-registry: {action: send, channel: {$ref: "#/channels/plans-registry"}}
  jobs: {action: send, channel: {$ref: "#/channels/jobs"}}
  jobs-json: {action: send, channel: {$ref: "#/channels/jobs-json"}}
  jobs-registry: {action: send, channel: {$ref: "#/channels/jobs-registry"}}
  rejections: {action: send, channel: {$ref: "#/channels/rejections"}}
  journal: {action: send, channel: {$ref: "#/channels/journal"}}
  schemas: {action: send, channel: {$ref: "#/channels/schemas"}}
components:
  parameters:
    prefix: {description: What --prefix says., default: recut}
  messages:
    MaterialDefined:
      payload: {schemaFormat: &avro application/vnd.apache.avro+json;version=1.9.0, schema: {$ref: released/MaterialDefined.v3.avsc}}
    MaterialRemoved:
      payload: {schemaFormat: *avro, schema: {$ref: released/MaterialRemoved.v3.avsc}}
    ForecastSet:
      payload: {schemaFormat: *avro, schema: {$ref: released/ForecastSet.v3.avsc}}
    MachineSet:
      payload: {schemaFormat: *avro, schema: {$ref: released/MachineSet.v3.avsc}}
    InputRecord:
      payload: {schemaFormat: *avro, schema: {$ref: released/InputRecord.v3.avsc}}
    OrderPlaced:
      payload: {schemaFormat: *avro, schema: {$ref: released/OrderPlaced.v3.avsc}}
    OrderAmended:
      payload: {schemaFormat: *avro, schema: {$ref: released/OrderAmended.v3.avsc}}
    OrderCancelled:
      payload: {schemaFormat: *avro, schema: {$ref: released/OrderCancelled.v3.avsc}}
    StockReceived:
      payload: {schemaFormat: *avro, schema: {$ref: released/StockReceived.v3.avsc}}
    StockAmended:
      payload: {schemaFormat: *avro, schema: {$ref: released/StockAmended.v3.avsc}}
    StockArrived:
      payload: {schemaFormat: *avro, schema: {$ref: released/StockArrived.v3.avsc}}
    StockCounted:
      payload: {schemaFormat: *avro, schema: {$ref: released/StockCounted.v3.avsc}}
    StockWithdrawn:
      payload: {schemaFormat: *avro, schema: {$ref: released/StockWithdrawn.v3.avsc}}
    StockReserved:
      payload: {schemaFormat: *avro, schema: {$ref: released/StockReserved.v3.avsc}}
    LotBlocked:
      payload: {schemaFormat: *avro, schema: {$ref: released/LotBlocked.v3.avsc}}
    LotUnblocked:
      payload: {schemaFormat: *avro, schema: {$ref: released/LotUnblocked.v3.avsc}}
    JobPinned:
      payload: {schemaFormat: *avro, schema: {$ref: released/JobPinned.v3.avsc}}
    JobUnpinned:
      payload: {schemaFormat: *avro, schema: {$ref: released/JobUnpinned.v3.avsc}}
    JobClaimed:
      payload: {schemaFormat: *avro, schema: {$ref: released/JobClaimed.v3.avsc}}
    JobCompleted:
      payload: {schemaFormat: *avro, schema: {$ref: released/JobCompleted.v3.avsc}}
    JobReleased:
      payload: {schemaFormat: *avro, schema: {$ref: released/JobReleased.v3.avsc}}
    ReportReversed:
      payload: {schemaFormat: *avro, schema: {$ref: released/ReportReversed.v3.avsc}}
    ClaimHandedOver:
      payload: {schemaFormat: *avro, schema: {$ref: released/ClaimHandedOver.v3.avsc}}
    PiecesSpoiled:
      payload: {schemaFormat: *avro, schema: {$ref: released/PiecesSpoiled.v3.avsc}}
    PlanRevised:
      payload: {schemaFormat: *avro, schema: {$ref: released/PlanRevised.v3.avsc}}
    ClaimGranted:
      payload: {schemaFormat: *avro, schema: {$ref: released/ClaimGranted.v3.avsc}}
    ClaimRefused:
      payload: {schemaFormat: *avro, schema: {$ref: released/ClaimRefused.v3.avsc}}
    ClaimUpdated:
      payload: {schemaFormat: *avro, schema: {$ref: released/ClaimUpdated.v3.avsc}}
    PlansRecord:
      payload: {schemaFormat: *avro, schema: {$ref: released/PlansRecord.v3.avsc}}
    OpenJob:
      payload: {schemaFormat: *avro, schema: {$ref: released/OpenJob.v3.avsc}}
    OpenClaim:
      payload: {schemaFormat: *avro, schema: {$ref: released/OpenClaim.v3.avsc}}
    JobsRecord:
      payload: {schemaFormat: *avro, schema: {$ref: released/JobsRecord.v3.avsc}}
    Rejection:
      payload: {schemaFormat: *avro, schema: {$ref: released/Rejection.v3.avsc}}
    JournalEntry:
      payload: {schemaFormat: *avro, schema: {$ref: released/JournalEntry.avsc}}
