using Orleans.Placement;
using Orleans.Runtime.Placement;

namespace Reheat.Cluster.Workers;

/// <summary>Places a grain on the silo that its key names. Orleans's own strategies would move it when that silo dies.</summary>
[GenerateSerializer]
[Immutable]
internal sealed class KeyedSiloPlacement : PlacementStrategy, IPlacementDirector
{
    public Task<SiloAddress> OnAddActivation(PlacementStrategy strategy, PlacementTarget target, IPlacementContext context)
    {
        var silo = SiloAddress.FromParsableString(target.GrainIdentity.Key.ToString()!);
        return context.GetCompatibleSilos(target).Contains(silo)
            ? Task.FromResult(silo)
            : throw new SiloUnavailableException($"The worker {silo.Endpoint} is not in the cluster.");
    }
}

[AttributeUsage(AttributeTargets.Class)]
internal sealed class KeyedSiloPlacementAttribute() : PlacementAttribute(new KeyedSiloPlacement());
