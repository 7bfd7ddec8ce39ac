using Meshgate.Model;

namespace Meshgate.Planning.Scheduling;

internal static class Shuffling
{
    public static T[] Shuffled<T>(this SeededRandom random, IEnumerable<T> items)
    {
        T[] all = [.. items];
        for (var i = all.Length - 1; i > 0; i--)
        {
            var j = random.Next(i + 1);
            (all[i], all[j]) = (all[j], all[i]);
        }

        return all;
    }
}
