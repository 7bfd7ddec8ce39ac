using Meshgate.Model;

namespace Meshgate.Client.Output;

/// <summary>The routers of a plan that have demand, which are the ones that its figures are about.</summary>
internal static class PlanRouters
{
    public static IEnumerable<RouterService> Served(this Plan plan) =>
        WithDemand(plan).Select(entry => entry.Service).Where(service => service.Reached);

    public static IEnumerable<Router> LeftOut(this Plan plan) =>
        WithDemand(plan).Where(entry => !entry.Service.Reached).Select(entry => entry.Router);

    /// <summary>Upload plus download.</summary>
    public static double DemandOf(this Network network, Router router) =>
        (router.UploadMbps ?? network.Defaults.UploadMbps) + (router.DownloadMbps ?? network.Defaults.DownloadMbps);

    public static IEnumerable<(Router Router, RouterService Service)> WithDemand(this Plan plan) =>
        plan.Network.Routers.Zip(plan.Routers).Where(entry => plan.Network.DemandOf(entry.First) > 0);
}
