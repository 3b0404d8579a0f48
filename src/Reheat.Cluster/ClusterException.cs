namespace Reheat.Cluster;

/// <summary>A failure of the cluster or its settings. The message is fit to show to a user, and holds no secret.</summary>
internal sealed class ClusterException(string message) : Exception(message);
