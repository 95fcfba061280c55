namespace Islands.Grains;

// Each message is a whole sentence for a user.

/// <summary>No campaign has this id.</summary>
[GenerateSerializer, Alias("islands.not-found")]
internal sealed class CampaignNotFoundException(string message) : Exception(message);

/// <summary>As many campaigns are running as are allowed.</summary>
[GenerateSerializer, Alias("islands.limit")]
internal sealed class CampaignLimitException(string message) : Exception(message);

/// <summary>The storage is too full to take another campaign.</summary>
[GenerateSerializer, Alias("islands.storage-full")]
internal sealed class StorageFullException(string message) : Exception(message);

/// <summary>An idempotency key was used before, for a different request.</summary>
[GenerateSerializer, Alias("islands.key-reused")]
internal sealed class IdempotencyConflictException(string message) : Exception(message);

/// <summary>The silos or the storage do not answer, or the state folder cannot be used.</summary>
[GenerateSerializer, Alias("islands.unreachable")]
internal sealed class UnreachableException(string message) : Exception(message);

/// <summary>A checkpoint is damaged, or comes from a newer release. It is left as it is.</summary>
[GenerateSerializer, Alias("islands.checkpoint")]
internal sealed class CheckpointException(string message) : Exception(message);
