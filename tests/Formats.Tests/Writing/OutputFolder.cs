using Meshgate.Model;

namespace Meshgate.Formats.Tests.Writing;

/// <summary>A temporary folder for one test's files.</summary>
internal sealed class OutputFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("meshgate-").FullName;

    public string this[string name] => Path.Combine(Root, name);

    public string Save(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public string Save(string name, Plan plan)
    {
        PlanFile.Write(plan, this[name]);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
